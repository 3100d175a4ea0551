
# Everything else in the archive: the grid command, icons, the file type, manuals and completions.
OTHERS = $$(cd usr/local && find . -type f ! -name gridstudio ! -name '*.desktop' ! -path './share/pixmaps/*')
install uninstall: ROOT = $(DESTDIR)$(PREFIX)
user-install user-uninstall: ROOT = $(DESTDIR)$(HOME)/.local
install user-install: install-others
uninstall user-uninstall: uninstall-others

install-others:
	for file in $(OTHERS); do mkdir -p "$(ROOT)/$${file%/*}" && cp -f "usr/local/$$file" "$(ROOT)/$$file" || exit 1; done
	-update-mime-database "$(ROOT)/share/mime"

uninstall-others:
	for file in $(OTHERS); do rm -f "$(ROOT)/$$file"; done
	-update-mime-database "$(ROOT)/share/mime"
