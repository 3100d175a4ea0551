# shellcheck shell=sh disable=SC2154 # part of pack, which sets the variables

put() { mkdir -p "$(dirname "$tree/$1")" && cat >"$tree/$1"; }

# stage lays out under a folder everything that goes under a prefix.
stage() {
	tree=$1
	for program in grid gridstudio; do
		put "bin/$program" <"bin/$program"
		chmod 755 "$tree/bin/$program"
		fill "$program.1" | gzip -9n | put "share/man/man1/$program.1.gz"
	done
	fill app.desktop | put "share/applications/$id.desktop"
	fill app.metainfo.xml | put "share/metainfo/$id.metainfo.xml"
	fill mime.xml | put "share/mime/packages/$id.xml"
	put "share/icons/hicolor/scalable/apps/$id.svg" <assets/icon.svg
	put "share/icons/hicolor/512x512/apps/$id.png" <assets/icon.png
	for icon in "$here"/icons/*.png; do
		size=$(basename "$icon" .png)
		put "share/icons/hicolor/${size}x$size/apps/$id.png" <"$icon"
	done
	bin/grid completion bash | put share/bash-completion/completions/grid
	bin/grid completion zsh | put share/zsh/site-functions/_grid
	bin/grid completion fish | put share/fish/vendor_completions.d/grid.fish
	put share/doc/gridstudio/NOTICES.txt <assets/NOTICES.txt
}

stage_stripped() {
	stage "$1"
	strip "$1"/bin/*
}

refresh_desktop() {
	update-mime-database "$1/share/mime" 2>/dev/null || true
	update-desktop-database -q "$1/share/applications" 2>/dev/null || true
}

# do_install takes DESTDIR and PREFIX.
do_install() {
	stage "$work/tree"
	case $2 in
	/usr | /usr/local) ;;
	*) # The menu may not have this prefix on its PATH. An Exec line is escaped twice.
		program=$(printf %s "$2/bin/gridstudio" | sed -e 's/["`$\\]/\\&/g' -e 's/\\/\\\\/g' -e 's/%/%%/g')
		{ fill app.desktop | grep -v '^Exec=' && printf 'Exec="%s" %%f\n' "$program"; } >"$work/tree/share/applications/$id.desktop"
		;;
	esac
	mkdir -p "$1$2"
	cp -Rf "$work/tree/." "$1$2"
	[ -n "$1" ] || refresh_desktop "$2"
}

do_uninstall() {
	(
		cd "$1$2" || exit
		rm -f bin/grid bin/gridstudio share/man/man1/grid.1.gz share/man/man1/gridstudio.1.gz \
			share/*/"$id".* share/mime/packages/"$id".xml share/icons/hicolor/*/apps/"$id".* \
			share/bash-completion/completions/grid share/zsh/site-functions/_grid share/fish/vendor_completions.d/grid.fish
		rm -rf share/doc/gridstudio
	)
	[ -n "$1" ] || refresh_desktop "$2"
}

# with_nfpm builds the package of one format from nfpm.yaml, which names the staged tree.
with_nfpm() {
	stage_stripped "$work/usr"
	if [ "$1" = deb ]; then
		mv "$work/usr/share/zsh/site-functions" "$work/usr/share/zsh/vendor-completions"
		fill copyright | put share/doc/gridstudio/copyright
		fill lintian-overrides | put share/lintian/overrides/gridstudio
	fi
	(cd "$work" && find usr -type f | sort | sed 's|.*|  - {src: "&", dst: "/&"}|') >"$work/files"
	glibc=$(objdump -T bin/gridstudio | sed -n 's/.*GLIBC_\([0-9.]*\).*/\1/p' | sort -V | tail -1)
	fill nfpm.yaml | sed -e "s|@GLIBC@|${glibc:?}|" -e "s|@ARCH@|$(go env GOARCH)|" -e "/@FILES@/{r $work/files" -e 'd}' >"$work/nfpm.yaml"
	fill changelog.yaml >"$work/changelog.yaml"
	(cd "$work" && go run github.com/goreleaser/nfpm/v2/cmd/nfpm@v2.48.0 package --packager "$1" --target "$dist")
}

do_deb() { with_nfpm deb; }
do_rpm() { with_nfpm rpm; }

# do_archive adds the rest of the files, and rules for them, to what fyne package makes.
do_archive() {
	for_fyne linux
	tar -xf "$work"/fyne/*.tar.xz -C "$work"
	stage_stripped "$work/gridstudio/usr/local"
	cat "$here/archive.mk" >>"$work/gridstudio/Makefile"
	tar -C "$work" --owner=0 --group=0 -cf - gridstudio | xz -3 >"$dist/gridstudio-$version-linux-$(go env GOARCH).tar.xz"
}
