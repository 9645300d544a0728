"""A Python program that has GAP inside it, as Sage does. It prints what a test wants to know, as JSON."""

import ctypes
import json
import os
import signal
import subprocess
import sys

from passagemath_gap import libgap

SHORT = "Size(NormalizerSE(Group((1,2,3,4,5,6,7))))"


def handlers():
    """The address of each handler as the C library has it. Python knows only those that it set itself."""
    found = []
    for number in (signal.SIGCHLD, signal.SIGPIPE, signal.SIGINT):
        action = (ctypes.c_size_t * 32)()
        assert ctypes.CDLL(None).sigaction(number, None, action) == 0
        found.append(action[0])
    return found


def interrupted(call):
    """Starts a call that would need years, and is sent SIGINT while it waits."""
    sender = subprocess.Popen(["sh", "-c", f"sleep 0.5; kill -INT {os.getpid()}"])
    try:
        libgap.eval(call)
    except KeyboardInterrupt:
        return sender.wait() == 0
    return False


libgap.SetPackagePath("NormalizerSE", sys.argv[1])
libgap.LoadPackage("NormalizerSE", False)
libgap.eval("hard := PSL(2, 43)")
signal.signal(signal.SIGPIPE, signal.SIG_DFL)
before = handlers()
report = {"first": int(libgap.eval(SHORT)), "interrupted": interrupted('NormalizerSE(hard : method := "halving")')}
abandoned = int(libgap.eval("_NSE.server.pid")) if libgap.eval("_NSE.server <> fail") else None
report["scheme"] = str(libgap.eval("FingerprintSE(Group((1,2)))"))[:2]
report["collected"] = abandoned is None or not libgap.eval(f"IO_kill({abandoned}, 0) = true")
os.kill(int(libgap.eval("_NSE.server.pid")), signal.SIGKILL)
report["after a death"] = int(libgap.eval(SHORT))
report["validated"] = int(libgap.eval("Size(NormalizerSE(Group((1,2,3)) : validate, timeout := 500))"))
libgap.eval('MakeReadWriteGlobal("MaximalSubgroupClassReps")')
libgap.eval("MaximalSubgroupClassReps := function(G) while true do od; end")
report["interrupted in GAP"] = interrupted("PerfectSubgroupsSE(SymmetricGroup(7))")
report["info level"] = int(libgap.eval("InfoLevel(InfoPerformance)"))
report["status"] = subprocess.run(["sh", "-c", "exit 7"], check=False).returncode
report["same handlers"] = handlers() == before
print(json.dumps(report))
