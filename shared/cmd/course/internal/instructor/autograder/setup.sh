#!/usr/bin/env bash
# Gradescope runs this once, with the network, to build the image that every submission starts from.
set -euo pipefail
cd "$(dirname "$0")"
export HOME=${HOME:-$(echo ~)} PATH=$PWD/go/bin:$PATH:/usr/local/go/bin GOTOOLCHAIN=local GOWORK=off

if ! (cd course && go list -m >/dev/null 2>&1); then # no Go, or one that is too old
  command -v curl >/dev/null || { apt-get update && apt-get install -y curl ca-certificates; }
  case $(uname -m) in aarch64 | arm64) arch=arm64 ;; *) arch=amd64 ;; esac
  curl -fsSL --retry 3 "https://go.dev/dl/@GO@.linux-$arch.tar.gz" | tar -xz
  hash -r
fi

# run_autograder may start with no environment at all.
printf 'export PATH=%q:$PATH GOCACHE=%q GOMODCACHE=%q\n' \
  "$(go env GOROOT)/bin" "$(go env GOCACHE)" "$(go env GOMODCACHE)" >environment

# Fill the caches, so that a submission needs no network and compiles only its own code.
cd course
go mod download
go tool course -h >/dev/null
GOOS=wasip1 GOARCH=wasm CGO_ENABLED=0 go test -trimpath -exec true @PACKAGES@ # builds and vets for the sandbox
