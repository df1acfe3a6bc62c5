@echo off
rem Runs chaoslab from an unpacked archive.
setlocal
set "JAVA=java"
if defined JAVA_HOME set "JAVA=%JAVA_HOME%\bin\java"
rem The JVM warns of the vector module, so only the commands that may use it get it.
set "VECTORS="
for %%C in (ber reproduce gui run resume) do if /i "%~1"=="%%C" set "VECTORS=--add-modules=jdk.incubator.vector -Djdk.incubator.vector.VECTOR_ACCESS_OOB_CHECK=0"
set "CLASSES=%~dp0..\app\chaoslab.jar"
if defined CHAOSLAB_JAR set "CLASSES=%CHAOSLAB_JAR%"
if defined CHAOSLAB_DRIVERS set "CLASSES=%CLASSES%;%CHAOSLAB_DRIVERS%"
"%JAVA%" -XX:+UseSerialGC -Dsun.misc.unsafe.memory.access=allow --enable-native-access=ALL-UNNAMED %VECTORS% %JAVA_OPTS% -cp "%CLASSES%" chaoslab.app.cli.Main %*
exit /b %ERRORLEVEL%
