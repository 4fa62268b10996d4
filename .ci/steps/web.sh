#!/usr/bin/env bash
# Lints and type-checks all JavaScript, and tests the web interface in Chromium. It needs Node.js 20.11 or later.
set -euo pipefail
cd "$(dirname "$0")/../.."

packages=()
command -v npm >/dev/null || packages+=(nodejs npm)
command -v "${CHROMIUM:-chromium}" >/dev/null || packages+=(chromium)
if ((${#packages[@]})); then
	as_root=(env DEBIAN_FRONTEND=noninteractive)
	((EUID == 0)) || as_root=(sudo "${as_root[@]}")
	"${as_root[@]}" apt-get update -qq
	"${as_root[@]}" apt-get install -y -qq --no-install-recommends "${packages[@]}" >/dev/null
fi

npm ci --ignore-scripts --no-audit --no-fund
npm run lint
npm run types
npm run browser
