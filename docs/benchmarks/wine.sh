#!/bin/sh
# Runs the Windows archive under Wine: characterize, exit statuses, a serial doctor, and Ctrl-C.
# Usage: docs/benchmarks/wine.sh WINDOWS_JDK    (the folder that holds bin/java.exe; docs/install.md says how to get one)
# It needs Debian's wine, wine64 and python3.
set -eu

windows() { printf 'Z:%s' "$1" | tr / '\\'; }
passed() { echo "passed: $1"; }

jdk=$(cd "${1:?Give the folder of a Windows JDK}" && pwd)
cd "$(dirname "$0")/../.."
root=$PWD
work=$(mktemp -d)
server=
trap 'kill $server 2>/dev/null; wineserver -k; rm -rf "$work"' EXIT
export WINEPREFIX="$work/prefix" WINEDEBUG=-all WINEDLLOVERRIDES='mscoree,mshtml=' LANG=C.UTF-8

mvn -B -q package -DskipTests -Djavafx.platform=win
./chaoslab --version
mkdir "$work/Meine Geräte"
cd "$work/Meine Geräte"
tar -xf "$root"/lab-app/target/win/chaoslab-*-win.tar.gz --strip-components=1
wine wineboot -i >/dev/null 2>&1
chaoslab() { JAVA_HOME=$(windows "$jdk") wine cmd /c 'bin\chaoslab.bat' "$@" </dev/null; }

serve() {
    rm -f served.toml
    "$root/chaoslab" emulate --write-bench served.toml "$@" >/dev/null 2>&1 &
    server=$!
    while [ ! -f served.toml ]; do sleep 0.2; done
}

chaoslab characterize --json >result.json
grep -q '"emulated": true' result.json
passed characterize

status=0
chaoslab ber --bits many 2>/dev/null || status=$?
[ $status = 2 ]
passed "exit status"

serve --serial
number=11
for terminal in $(grep -o '/dev/pts/[0-9]*' served.toml); do
    wine reg add 'HKLM\Software\Wine\Ports' /v "COM$number" /d "$terminal" /f >/dev/null
    sed -i "s|ASRL$terminal::|ASRL$number::|" served.toml
    number=$((number + 1))
done
wineserver -w
chaoslab doctor --bench served.toml --json >result.json
grep -q '"healthy": true' result.json
passed "doctor on five serial ports"
kill $server

# A terminal of its own, so that Ctrl-C is a key and progress is shown.
serve --vxi11
JAVA_HOME=$(windows "$jdk") python3 - <<'PYTHON'
import os, pty, signal
signal.alarm(120)
child, terminal = pty.fork()
if child == 0:
    # The shell outlives cmd, as a user's does; otherwise the terminal would hang up on Java.
    os.execvp("sh", ["sh", "-c", r"trap : INT; wine cmd /c 'bin\chaoslab.bat' ber --bits 1e9 --bench served.toml --runs stopped; sleep 15"])
shown = b""
while b"Counting" not in shown:
    shown += os.read(terminal, 4096)
os.write(terminal, b"\x03")
try:
    while os.read(terminal, 4096):
        pass
except OSError:
    pass
PYTHON
grep -q '"status": "interrupted"' stopped/*/run.json
[ "$("$root/chaoslab" scpi generator 'OUTP1?' --bench served.toml)" = 0 ]
passed "progress, and Ctrl-C with the outputs switched off"
