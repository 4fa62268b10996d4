#!/usr/bin/env bash
# Builds release archives and their checksums in dist/.
#
#   scripts/release.sh VERSION [OS/ARCH...]
set -euo pipefail
cd "$(dirname "$0")/.."

if [[ ! "${1-}" =~ ^[[:alnum:]][[:alnum:].+-]*$ ]]; then
	echo "usage: scripts/release.sh VERSION [OS/ARCH...]" >&2
	exit 2
fi
version=$1
shift
(($#)) || set -- linux/amd64 linux/arm64 darwin/amd64 darwin/arm64 windows/amd64

mkdir -p dist
dist=$PWD/dist
stage=$(mktemp -d)
trap 'rm -rf "$stage"' EXIT

archives=()
for target in "$@"; do
	os=${target%/*} arch=${target#*/}
	name=orar-$version-$os-$arch
	mkdir "$stage/$name"
	CGO_ENABLED=0 GOOS=$os GOARCH=$arch go build -trimpath -ldflags "-s -w -X main.version=$version" \
		-o "$stage/$name/" ./cmd/orar ./cmd/orar-strategies
	# Only what is under version control, so that nobody's results are shipped. The sources are those that the manual links to.
	git ls-files -z -- README.md 'LICENSE*' docs examples 'schema/*.xsd' 'schema/*.dtd' 'plugins/proto/*.proto' \
		cmd/internal/web/assets/types.js cmd/orar-strategies |
		tar -c --null -T - -f - | tar -x -C "$stage/$name" -f -

	if [[ $os == windows ]]; then
		archives+=("$name.zip")
		rm -f "$dist/$name.zip"
		(cd "$stage" && zip -qr "$dist/$name.zip" "$name")
	else
		archives+=("$name.tar.gz")
		tar -czf "$dist/$name.tar.gz" -C "$stage" "$name"
	fi
	echo "dist/${archives[${#archives[@]} - 1]}"
done

checksum=(sha256sum)
command -v sha256sum >/dev/null || checksum=(shasum -a 256)
(cd "$dist" && "${checksum[@]}" "${archives[@]}" >"orar-$version-SHA256SUMS")
