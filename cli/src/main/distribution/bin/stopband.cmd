@echo off
rem Runs Stopband. JAVA_HOME chooses the JDK. STOPBAND_OPTS adds JVM options, such as -Xmx8g.
rem No path is expanded inside brackets, which one such as "Program Files (x86)" would close.
setlocal EnableExtensions DisableDelayedExpansion
set "ERRORLEVEL="
set "lib=%~dp0..\lib"
if not exist "%lib%\jvm.options" goto no_libraries

set "java=java.exe"
if defined JAVA_HOME set "java=%JAVA_HOME:"=%\bin\java.exe"
"%java%" -version 2>&1 | findstr /r /c:"version .1[7-9]" /c:"version .[2-9][0-9]" >nul
if errorlevel 1 goto no_java

rem Spark is loaded only when it is asked for. cmd splits --master=URL at the equals sign.
set "jars=%lib%\*"
set "spark="
:next_argument
if "%~1"=="" goto run
if "%~1"=="--master" goto add_spark
if "%~1"=="--cluster" goto add_spark
shift /1
goto next_argument

:add_spark
if not exist "%lib%\cluster\stopband-cluster-*.jar" goto no_spark
set "jars=%jars%;%lib%\cluster\*"
set "spark=--enable-native-access=ALL-UNNAMED"

:run
rem Java refuses two garbage collectors, so ours yields to one that a variable names. A file of
rem options might name one too. "set" prints the variables, so that cmd need not parse them.
set collector="@%lib%\gc.options"
set | findstr /b /i /l "STOPBAND_OPTS= JAVA_TOOL_OPTIONS= JDK_JAVA_OPTIONS= _JAVA_OPTIONS=" | findstr /l "+UseSerialGC +UseG1GC +UseZGC +UseShenandoahGC +UseEpsilonGC -UseParallelGC @ -XX:Flags= -XX:VMOptionsFile=" >nul
if not errorlevel 1 set "collector="

rem Stopband prints UTF-8, so the console reads that until it ends.
set "page="
for /f "tokens=2 delims=:." %%p in ('chcp 2^>nul ^<nul') do set "page=%%p"
if defined page chcp 65001 >nul <nul
"%java%" "@%lib%\jvm.options" %collector% %spark% %STOPBAND_OPTS% -cp "%jars%" org.stopband.cli.Main %*
set "status=%ERRORLEVEL%"
if defined page chcp %page% >nul <nul
exit /b %status%

:no_libraries
>&2 echo stopband: cannot find "%lib%"; keep this script in the folder that it came in
exit /b 1

:no_java
>&2 echo stopband: "%java%" is missing or older than JDK 17; set JAVA_HOME to a newer one
exit /b 1

:no_spark
>&2 echo stopband: this installation has no Spark; leave out --master to use threads, or add it as docs\cluster.md says
exit /b 1
