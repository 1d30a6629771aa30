@echo off
rem Starts rdfgit. JAVA_HOME picks the Java, and RDFGIT_OPTS holds options for it.
setlocal DisableDelayedExpansion
set "RDFGIT_JAVA=java"
if defined JAVA_HOME set "RDFGIT_JAVA=%JAVA_HOME%\bin\java"
"%RDFGIT_JAVA%" -XX:+IgnoreUnrecognizedVMOptions -XX:+UseSerialGC -Xms64m -XX:MaxRAMPercentage=50 -Xss8m -XX:-UsePerfData --sun-misc-unsafe-memory-access=allow %RDFGIT_OPTS% -jar "%~dp0..\lib\rdfgit.jar" %*
exit /b %ERRORLEVEL%
