@echo off
rem The least that an exec: child can be. It answers every command with INQUIRY data.
echo {"protocol": 1}
:next
set line=
set /p line=
if not defined line exit /b
echo {"status": 0, "dataIn": "000006021f00000041434d45202020204261746368202020202020202020202030303031"}
goto next
