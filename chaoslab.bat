@echo off
rem Builds chaoslab if its jar is missing or stale, then runs it. Only the program writes to standard output.
setlocal
set "CHAOSLAB_JAR=%~dp0lab-app\target\chaoslab.jar"
set "JAVA=java"
if defined JAVA_HOME set "JAVA=%JAVA_HOME%\bin\java"
if not exist "%CHAOSLAB_JAR%" goto build
"%JAVA%" -XX:TieredStopAtLevel=1 -cp "%CHAOSLAB_JAR%" chaoslab.app.cli.StaleJar "%~dp0." "%CHAOSLAB_JAR%" >nul 2>nul
if not errorlevel 1 goto run

:build
echo Building chaoslab... 1>&2
pushd "%~dp0"
if not exist target mkdir target
call mvn -B -q -Dquick -Dstyle.color=never package >target\build.log 2>&1
set "BUILD_STATUS=%ERRORLEVEL%"
popd
if "%BUILD_STATUS%"=="0" goto run
type "%~dp0target\build.log" 1>&2
echo chaoslab: The build failed. 1>&2
echo It needs a JDK of version 17 or later, Maven on the PATH, and the network the first time. 1>&2
exit /b 2

:run
rem Without CALL this file ends here, so the arguments are expanded only once.
"%~dp0lab-app\src\dist\chaoslab.bat" %*
