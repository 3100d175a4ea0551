Name: gridstudio
Version: @VERSION@
Release: 1
Summary: @SUMMARY@
License: LicenseRef-Unspecified

# The programs arrive built and stripped.
%global __os_install_post %{nil}
%global _build_id_links none

%description
An editor, debugger and command line for Grid Programs, a two-dimensional
language with no variables.

%install
mkdir -p %{buildroot}/usr
cp -R %{tree}/. %{buildroot}/usr
(cd %{buildroot} && find usr -type f -printf '/%%p\n') >files

%files -f files
%dir /usr/share/doc/gridstudio
