# shellcheck shell=sh disable=SC2154 # part of pack, which sets the variables

# GLFW opens these at run time, so no tool finds them in the binary.
opened_libraries="Xcursor.so.1 Xi.so.6 Xinerama.so.1 Xrandr.so.2 Xrender.so.1 Xxf86vm.so.1"

# stage lays out under a folder everything that goes under a prefix.
stage() {
	put() { mkdir -p "$(dirname "$tree/$1")" && cat >"$tree/$1"; }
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

do_deb() {
	root=$work/debian/gridstudio
	stage_stripped "$root/usr"
	mv "$root/usr/share/zsh/site-functions" "$root/usr/share/zsh/vendor-completions"
	ln -s NOTICES.txt "$root/usr/share/doc/gridstudio/copyright"
	mkdir "$root/DEBIAN"
	touch "$work/debian/control"
	linked=$(cd "$work" && dpkg-shlibdeps -O "$root/usr/bin/gridstudio" | sed 's/^shlibs:Depends=//')
	opened=$(for library in $opened_libraries; do printf ', lib%s' "$library"; done | sed 's/\.so\.//g' | tr X x)
	architecture=$(dpkg --print-architecture)
	cat >"$root/DEBIAN/control" <<-END
		Package: gridstudio
		Version: $version
		Architecture: $architecture
		Maintainer: The $name project
		Installed-Size: $(du -sk "$root/usr" | cut -f1)
		Depends: ${linked:?}$opened
		Section: devel
		Priority: optional
		Description: $summary
		 An editor, debugger and command line for Grid Programs, a two-dimensional
		 language with no variables.
	END
	(cd "$root" && find usr -type f -exec md5sum {} + >DEBIAN/md5sums)
	dpkg-deb --root-owner-group -Zxz -z3 --build "$root" "$dist/gridstudio_${version}_$architecture.deb"
}

do_rpm() {
	stage_stripped "$work/tree"
	{
		for library in $opened_libraries; do echo "Requires: lib$library()(64bit)"; done
		fill gridstudio.spec
	} >"$work/gridstudio.spec"
	rpmbuild --quiet -bb --define "_topdir $work/rpm" --define "tree $work/tree" --define "_buildhost localhost" "$work/gridstudio.spec"
	cp "$work"/rpm/RPMS/*/*.rpm "$dist"
}

# do_archive adds the rest of the files, and rules for them, to what fyne package makes.
do_archive() {
	for_fyne linux
	tar -xf "$work"/fyne/*.tar.xz -C "$work"
	stage_stripped "$work/gridstudio/usr/local"
	cat "$here/archive.mk" >>"$work/gridstudio/Makefile"
	tar -C "$work" --owner=0 --group=0 -cf - gridstudio | xz -3 >"$dist/gridstudio-$version-linux-$(go env GOARCH).tar.xz"
}
