; electron-builder's installer registers no links, and puts nothing on PATH.

; This folder is on every user's PATH already, so PATH itself is never rewritten.
!define COMMAND "$LOCALAPPDATA\Microsoft\WindowsApps\homereel.cmd"

!macro customInstall
  WriteRegStr HKCU "Software\Classes\homereel" "" "URL:Homereel link"
  WriteRegStr HKCU "Software\Classes\homereel" "URL Protocol" ""
  ; After "--", nothing in a link can pass for an option.
  WriteRegStr HKCU "Software\Classes\homereel\shell\open\command" "" '"$INSTDIR\${APP_EXECUTABLE_FILENAME}" -- "%1"'

  FileOpen $0 "${COMMAND}" w
  ; A batch file would garble the accents in a user's name, so the usual place is spelt without it.
  ${If} $INSTDIR == "$LOCALAPPDATA\Programs\${APP_FILENAME}"
    FileWrite $0 '@"%LOCALAPPDATA%\Programs\${APP_FILENAME}\bin\homereel.cmd" %*$\r$\n'
  ${Else}
    FileWrite $0 '@"$INSTDIR\bin\homereel.cmd" %*$\r$\n'
  ${EndIf}
  FileClose $0
!macroend

!macro customUnInstall
  DeleteRegKey HKCU "Software\Classes\homereel"
  Delete "${COMMAND}"
!macroend
