@echo off
rem Runs chaoslab from an unpacked archive.
setlocal
set "JAVA=java"
if defined JAVA_HOME set "JAVA=%JAVA_HOME%\bin\java"
rem The export lets the program load the JDK's vector module when a job needs it.
set "VECTORS=--add-exports=java.base/jdk.internal.module=ALL-UNNAMED"
set "CLASSES=%~dp0..\app\chaoslab.jar"
if defined CHAOSLAB_JAR set "CLASSES=%CHAOSLAB_JAR%"
if defined CHAOSLAB_DRIVERS set "CLASSES=%CLASSES%;%CHAOSLAB_DRIVERS%"
"%JAVA%" -XX:+UseSerialGC -Dsun.misc.unsafe.memory.access=allow --enable-native-access=ALL-UNNAMED %VECTORS% %JAVA_OPTS% -cp "%CLASSES%" chaoslab.app.cli.Main %*
exit /b %ERRORLEVEL%
