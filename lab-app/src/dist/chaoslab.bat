@echo off
rem Runs chaoslab from an unpacked archive.
setlocal
set "JAVA=java"
if defined JAVA_HOME set "JAVA=%JAVA_HOME%\bin\java"
"%JAVA%" -XX:+UseSerialGC -Dsun.misc.unsafe.memory.access=allow %JAVA_OPTS% -jar "%~dp0..\app\chaoslab.jar" %*
exit /b %ERRORLEVEL%
