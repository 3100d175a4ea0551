; Installs for everyone when run by an administrator, and else for the present user.
Target amd64-unicode
!define MULTIUSER_EXECUTIONLEVEL Highest
!define MULTIUSER_INSTALLMODE_INSTDIR "@NAME@"
!define MULTIUSER_USE_PROGRAMFILES64
!include MultiUser.nsh
!include MUI2.nsh
!include Integration.nsh

!define UNINSTALL_KEY "Software\Microsoft\Windows\CurrentVersion\Uninstall\@ID@"
!define FILE_TYPE "GridStudio.Program"
!define MUI_ICON "${ICON}"
!define MUI_UNICON "${ICON}"

Name "@NAME@"
OutFile "${OUTPUT}"
ManifestDPIAware true
SetCompressor lzma
BrandingText "@NAME@ @VERSION@"

!insertmacro MUI_PAGE_DIRECTORY
!insertmacro MUI_PAGE_INSTFILES
!insertmacro MUI_PAGE_FINISH
!insertmacro MUI_UNPAGE_CONFIRM
!insertmacro MUI_UNPAGE_INSTFILES
!insertmacro MUI_LANGUAGE English
!insertmacro MUI_LANGUAGE Spanish

Function .onInit
  Push $INSTDIR ; set only by /D=
  !insertmacro MULTIUSER_INIT
  Pop $0
  StrCmp $0 "" +2
    StrCpy $INSTDIR $0
FunctionEnd

Function un.onInit
  Push $INSTDIR ; where the uninstaller really is, which the macro overwrites with the default
  !insertmacro MULTIUSER_UNINIT
  Pop $INSTDIR
FunctionEnd

Section
  SetOutPath "$INSTDIR"
  File "${FOLDER}/*"
  WriteUninstaller "$INSTDIR\uninstall.exe"
  CreateShortcut "$SMPROGRAMS\@NAME@.lnk" "$INSTDIR\gridstudio.exe"

  WriteRegStr SHCTX "Software\Classes\.grid" "" "${FILE_TYPE}"
  WriteRegStr SHCTX "Software\Classes\${FILE_TYPE}" "" "Grid Program"
  WriteRegStr SHCTX "Software\Classes\${FILE_TYPE}\DefaultIcon" "" "$INSTDIR\gridstudio.exe,0"
  WriteRegStr SHCTX "Software\Classes\${FILE_TYPE}\shell\open\command" "" '"$INSTDIR\gridstudio.exe" "%1"'
  ${NotifyShell_AssocChanged}

  WriteRegStr SHCTX "${UNINSTALL_KEY}" DisplayName "@NAME@"
  WriteRegStr SHCTX "${UNINSTALL_KEY}" DisplayVersion "@VERSION@"
  WriteRegStr SHCTX "${UNINSTALL_KEY}" DisplayIcon "$INSTDIR\gridstudio.exe"
  WriteRegStr SHCTX "${UNINSTALL_KEY}" UninstallString '"$INSTDIR\uninstall.exe"'
  WriteRegDWORD SHCTX "${UNINSTALL_KEY}" NoModify 1
  WriteRegDWORD SHCTX "${UNINSTALL_KEY}" NoRepair 1
SectionEnd

; Only what was installed is removed: the user may have saved programs in the folder.
Section Uninstall
  Delete "$INSTDIR\gridstudio.exe"
  Delete "$INSTDIR\grid.exe"
  Delete "$INSTDIR\NOTICES.txt"
  Delete "$INSTDIR\uninstall.exe"
  RMDir "$INSTDIR"
  Delete "$SMPROGRAMS\@NAME@.lnk"

  ReadRegStr $0 SHCTX "Software\Classes\.grid" ""
  StrCmp $0 "${FILE_TYPE}" 0 +2
    DeleteRegKey SHCTX "Software\Classes\.grid"
  DeleteRegKey SHCTX "Software\Classes\${FILE_TYPE}"
  DeleteRegKey SHCTX "${UNINSTALL_KEY}"
  ${NotifyShell_AssocChanged}
SectionEnd
