#!/usr/bin/env bash
# Lints, type-checks and runs the Python plug-in.
set -euo pipefail
cd "$(dirname "$0")/../.."

packages=(python3-grpcio python3-protobuf python3-typeshed protobuf-compiler flake8 mypy)
if ! dpkg -s "${packages[@]}" >/dev/null 2>&1; then
	as_root=(env DEBIAN_FRONTEND=noninteractive)
	((EUID == 0)) || as_root=(sudo "${as_root[@]}")
	"${as_root[@]}" apt-get update -qq
	"${as_root[@]}" apt-get install -y -qq --no-install-recommends "${packages[@]}" >/dev/null
fi

source=examples/plugins/python
scratch=$(mktemp -d)
trap 'rm -rf "$scratch"' EXIT

/usr/bin/python3 -m flake8 --exclude orar_pb2.py "$source"

# mypy needs the messages' types, which protoc writes beside a copy of the source. grpcio ships none.
protoc -I plugins/proto --pyi_out="$scratch" orar.proto
cp "$source/late.py" "$scratch"
printf '%s\n' '[mypy]' 'strict = True' '[mypy-grpc]' 'ignore_missing_imports = True' '[mypy-orar_pb2]' 'ignore_errors = True' >"$scratch/mypy.ini"
(cd "$scratch" && /usr/bin/python3 -m mypy late.py)

PYTHONDONTWRITEBYTECODE=1 go run ./cmd/orar solve examples/starter --method backtrack --first --value "$source/late.py" -o "$scratch/out"
