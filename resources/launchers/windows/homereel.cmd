@echo off
rem Runs a command, or with none opens the window.
setlocal
set ELECTRON_RUN_AS_NODE=1
"%~dp0..\Homereel.exe" "%~dp0..\resources\app.asar\bin\homereel.js" %*
