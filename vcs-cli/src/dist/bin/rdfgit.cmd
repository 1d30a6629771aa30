@echo off
rem Starts rdfgit. JAVA_HOME picks the Java unless one is bundled, and RDFGIT_OPTS holds options for it.
setlocal DisableDelayedExpansion
set "RDFGIT_JAVA=java"
set "RDFGIT_SHARE=-Xshare:auto"
if defined JAVA_HOME set "RDFGIT_JAVA=%JAVA_HOME%\bin\java"
if exist "%~dp0..\runtime\bin\java.exe" set "RDFGIT_JAVA=%~dp0..\runtime\bin\java"
if exist "%~dp0..\runtime\cache\all.aot" set "RDFGIT_SHARE=-XX:AOTCache=%~dp0..\runtime\cache\all.aot"
"%RDFGIT_JAVA%" -XX:+IgnoreUnrecognizedVMOptions -XX:+UseSerialGC -Xms64m -XX:MaxRAMPercentage=50 -Xss8m -XX:-DontCompileHugeMethods -XX:-UsePerfData "%RDFGIT_SHARE%" -XX:+UseCompressedOops -XX:-PrintWarnings -Xlog:disable --sun-misc-unsafe-memory-access=allow %RDFGIT_OPTS% -jar "%~dp0..\lib\rdfgit.jar" %*
exit /b %ERRORLEVEL%
