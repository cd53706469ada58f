#!/usr/bin/env bash
# Builds the release archives and their checksums.
#
#   scripts/release.sh [VERSION [DIR]]
#
# VERSION defaults to what git describes, and DIR to dist/. RMC_TARGETS, such as
# "linux/amd64 darwin/arm64", narrows the systems.
set -euo pipefail
root=$(cd "$(dirname "$0")/.." && pwd)
version=${1:-$(git -C "$root" describe --tags --always --dirty 2>/dev/null || echo devel)}
if [[ ! $version =~ ^[A-Za-z0-9][A-Za-z0-9.+-]*$ ]]; then
	echo "usage: $0 [VERSION [DIR]], with a VERSION such as v1.2.0" >&2
	exit 2
fi
mkdir -p "${2:-$root/dist}"
out=$(cd "${2:-$root/dist}" && pwd)
targets=${RMC_TARGETS:-$(echo {linux,darwin,windows}/{amd64,arm64})}
stage=$(mktemp -d)
trap 'rm -rf "$stage"' EXIT
cd "$root"
export CGO_ENABLED=0
build_flags=(-trimpath -ldflags "-s -w -X main.version=$version")

# What every archive holds beside the program.
common=$stage/common
mkdir -p "$common/man/man1" "$common/completions"
go run -tags manual "${build_flags[@]}" ./cmd/rmc "$common/man/man1"
go build "${build_flags[@]}" -o "$stage/rmc" ./cmd/rmc
for completion in bash:rmc.bash zsh:_rmc fish:rmc.fish powershell:rmc.ps1; do
	"$stage/rmc" completion "${completion%:*}" >"$common/completions/${completion#*:}"
done
shopt -s nullglob
cp -R README* LICENSE* config docs examples schema "$common"
mkdir "$common/workflow"
cp -R workflow/{Snakefile,rules,schemas} "$common/workflow"

archives=()
for target in $targets; do
	system=${target%/*} processor=${target#*/}
	name=rmc-$version-$system-$processor
	cp -R "$common" "$stage/$name"
	GOOS=$system GOARCH=$processor go build "${build_flags[@]}" -o "$stage/$name/" ./cmd/rmc
	if [[ $system != windows ]]; then
		archive=$name.tar.gz
		tar -C "$stage" -czf "$stage/$archive" "$name"
	elif archive=$name.zip && command -v zip >/dev/null; then
		(cd "$stage" && zip -qr "$archive" "$name")
	else
		(cd "$stage" && python3 -m zipfile -c "$archive" "$name")
	fi
	mv "$stage/$archive" "$out"
	archives+=("$archive")
	echo "$out/$archive"
done

cd "$out"
if command -v sha256sum >/dev/null; then
	sha256sum "${archives[@]}" >SHA256SUMS
else
	shasum -a 256 "${archives[@]}" >SHA256SUMS
fi
