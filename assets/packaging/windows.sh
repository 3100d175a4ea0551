# shellcheck shell=sh disable=SC2154 # part of pack, which sets the variables

do_windows() {
	folder=$work/gridstudio-$version
	mkdir "$folder"
	fill resources.rc >"$work/resources.rc"
	x86_64-w64-mingw32-windres -I "$here" -O coff -o "$work/resources.o" "$work/resources.rc"
	echo "Cross-building for Windows. The first time takes several minutes." >&2
	GOOS=windows GOARCH=amd64 CGO_ENABLED=1 CC=x86_64-w64-mingw32-gcc \
		go build -ldflags "-s -w -H windowsgui -extldflags '$work/resources.o'" -o "$folder/gridstudio.exe" ./cmd/gridstudio
	GOOS=windows GOARCH=amd64 CGO_ENABLED=0 go build -ldflags "-s -w" -o "$folder/grid.exe" ./cmd/grid
	cp assets/NOTICES.txt "$folder"

	package=$dist/gridstudio-$version-windows-amd64
	rm -f "$package.zip"
	(cd "$work" && zip -qr "$package.zip" "gridstudio-$version")
	fill installer.nsi >"$work/installer.nsi"
	makensis -V2 -DFOLDER="$folder" -DICON="$here/icon.ico" -DOUTPUT="$package-setup.exe" "$work/installer.nsi"
}
