#!/usr/bin/env bash
# Needs Linux x64, a C++ compiler, and Debian's chromium and libkrb5-dev.
set -euo pipefail
cd "$(dirname "$0")"
[ -e node_modules/.installed ] && exit

npm ci --ignore-scripts
node="$(node ../node.js 24)"
export npm_config_nodedir="${node%/bin/node}"
# conda-forge keeps libuv's headers beside Node's, not among them.
export CPATH="$npm_config_nodedir/include"
export PATH="$npm_config_nodedir/bin:$PATH"
(
  cd node_modules/code-server/lib/vscode
  npm install --omit=dev --ignore-scripts
  npm rebuild @vscode/spdlog @vscode/native-watchdog
  cd extensions
  npm install --omit=dev
)
touch node_modules/.installed
