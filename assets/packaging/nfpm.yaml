# The one description of the .deb and the .rpm. linux.sh fills in the words between at signs.
name: gridstudio
version: "@VERSION@"
arch: "@ARCH@"
section: devel
priority: optional
maintainer: The @NAME@ project <gridstudio@example.invalid>
license: LicenseRef-Unspecified
changelog: changelog.yaml
description: |-
  @SUMMARY@
  An editor, debugger and command line for Grid Programs, a two-dimensional
  language with no variables.
rpm:
  buildhost: localhost
deb:
  compression: xz
# GLFW opens most of the X libraries at run time, so no tool finds them in the binary.
overrides:
  deb:
    depends: [libc6 (>= @GLIBC@), libgl1, libx11-6, libxcursor1, libxi6, libxinerama1, libxrandr2, libxrender1, libxxf86vm1]
    recommends: [xdg-desktop-portal]
    suggests: [fonts-noto-core, fonts-noto-cjk, fonts-noto-color-emoji]
  rpm:
    depends:
      - glibc >= @GLIBC@
      - libGL.so.1()(64bit)
      - libX11.so.6()(64bit)
      - libXcursor.so.1()(64bit)
      - libXi.so.6()(64bit)
      - libXinerama.so.1()(64bit)
      - libXrandr.so.2()(64bit)
      - libXrender.so.1()(64bit)
      - libXxf86vm.so.1()(64bit)
    recommends: [xdg-desktop-portal]
contents:
  - {dst: /usr/share/doc/gridstudio, type: dir}
  - "@FILES@"
