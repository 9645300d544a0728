"""How the GAP package treats its server: interrupts, deaths, forks, workspaces and wrong binaries."""

import shutil
import signal
import time

import psutil
import pytest
from gap_runner import LOAD, ROOT, eventually, is_running

SHORT = "Size(NormalizerSE(Group((1,2,3,4,5,6,7))));"  # 42
OTHER = "Size(NormalizerSE(Group((1,2,3,4,5))));"  # 20
# The halving method would need years for this.
LONG = 'NormalizerSE(PSL(2, 43) : method := "halving"{});'
PID = "_NSE.server.pid"


def busy_server(terminal, call):
    """Types a call that takes long, and returns the server once it is at work."""
    terminal.ask("SetInfoLevel(InfoNormalizerSE, 1);")
    terminal.type(call)
    terminal.until("halving calls")
    return terminal.server()


def stalled_server(terminal, call):
    """Types a call that the server cannot answer until it is sent SIGCONT."""
    terminal.ask(OTHER)
    server = terminal.server()
    server.suspend()
    assert eventually(lambda: server.status() == psutil.STATUS_STOPPED)
    terminal.ask("SetInfoLevel(InfoNormalizerSE, 3);")
    terminal.type(call)
    terminal.until('> {"op"')
    return server


def test_quit_after_an_interrupt_cancels_the_work(gap):
    with gap.terminal() as terminal:
        server = busy_server(terminal, LONG.format(""))
        terminal.interrupt()
        terminal.ask("quit;")
        assert eventually(lambda: not is_running(server.pid))
        assert terminal.ask(SHORT).split()[-1] == "42"


def test_the_reply_to_an_interrupted_call_is_never_seen(gap):
    with gap.terminal() as terminal:
        server = stalled_server(terminal, OTHER)
        terminal.interrupt()
        server.resume()
        terminal.ask("quit;")
        assert terminal.ask(SHORT).split()[-1] == "42"


def test_an_interrupt_in_the_middle_of_a_long_line_leaves_no_half_line(gap):
    with gap.terminal() as terminal:
        server = stalled_server(terminal, "FingerprintSE(Group(()), PermList(Concatenation([2..30000], [1])));")
        terminal.until('"within"')
        terminal.interrupt()
        server.resume()
        terminal.ask("quit;")
        assert terminal.ask(SHORT).split()[-1] == "42"


def test_return_after_an_interrupt_keeps_the_same_server(gap):
    with gap.terminal() as terminal:
        server = stalled_server(terminal, SHORT)
        terminal.interrupt()
        # Leaving an inner break loop does not abandon the call.
        terminal.ask("1/0;", "brk_2> ")
        terminal.ask("quit;", "brk> ")
        server.resume()
        assert terminal.ask("return;").split()[-1] == "42"
        assert terminal.server() == server


def test_a_call_from_the_break_loop_and_the_suspended_one_get_their_own_answers(gap):
    with gap.terminal() as terminal:
        server = stalled_server(terminal, SHORT)
        terminal.interrupt()
        server.resume()
        assert terminal.ask(OTHER, "brk> ").split()[-1] == "20"
        assert terminal.ask("return;").split()[-1] == "42"


def test_a_server_killed_while_idle_is_started_again(gap):
    with gap.terminal() as terminal:
        for _ in range(3):
            assert terminal.ask(SHORT).split()[-1] == "42"
            server = terminal.server()
            server.kill()
            assert eventually(lambda pid=server.pid: not is_running(pid))


def test_a_server_killed_in_a_call_is_started_again(gap):
    with gap.terminal() as terminal:
        stalled_server(terminal, SHORT).kill()
        assert terminal.until("gap> ").split()[-1] == "42"


def test_a_request_that_kills_every_server_is_an_error(gap):
    with gap.terminal() as terminal:
        busy_server(terminal, LONG.format("")).kill()
        terminal.until("starting another")
        terminal.until("halving calls")
        terminal.server().kill()
        assert "the server died twice" in terminal.until("brk> ")
        terminal.ask("quit;")
        assert terminal.ask(SHORT).split()[-1] == "42"


def test_a_batch_larger_than_the_pipes_outlives_its_server(gap):
    # The server is killed as the list's 15000th member is read for its request.
    output = gap.run(f"""
        groups := List([1..30000], i -> Group((1, 2 + i mod 7)(10, 11) ^ (i mod 2 * (i mod 3 + 1)) * (20,21,22) ^ i));;
        expected := ConjugacyRepresentativesSE(groups);;
        first := {PID};; Request := _NSE.Request;; count := 0;;
        _NSE.Request := function(arguments...)
          count := count + 1;
          if count = 15000 then IO_kill(first, 9); fi;
          return CallFuncList(Request, arguments);
        end;;
        Print(ConjugacyRepresentativesSE(groups) = expected, " ", Length(expected), " ", first <> {PID});
    """)
    assert output == "true 4 true"


def test_a_fork_starts_its_own_server_and_leaves_its_parents_alone(gap):
    output = gap.run(f"""
        {SHORT} first := {PID};;
        Work := n -> [Size(NormalizerSE(Group(PermList(Concatenation([2..n], [1]))))), {PID} <> first];;
        ParListByFork([5, 7, 11, 13], Work, rec(NumberJobs := 2));
        child := IO_fork();; if child = 0 then CALL_WITH_CATCH(PROGRAM_CLEAN_UP, []); IO_exit(0); fi;
        IO_WaitPid(child, true).status;
        Work(5);
    """)
    expected = "42 [ [ 20, true ], [ 42, true ], [ 110, true ], [ 156, true ] ] 0 [ 20, false ]"
    assert output.split() == expected.split()


def test_a_restored_workspace_starts_its_own_server(gap):
    assert gap.run(f'UseNormalizerSE(true); {SHORT} SaveWorkspace("saved"); {OTHER}').split() == ["42", "true", "20"]
    script = f"_NSE.server; Size(Normalizer(SymmetricGroup(11), MathieuGroup(11))); IsInt({PID}); {OTHER}"
    assert gap.run(script, load="", flags=["-L", "saved"]).split() == ["fail", "7920", "true", "20"]


@pytest.mark.parametrize("leave", ["quit;", "QUIT;", "ForceQuitGap(0);"])
def test_leaving_gap_leaves_no_process(gap, leave):
    with gap.terminal() as terminal:
        terminal.ask(SHORT)
        server = terminal.server()
        terminal.type(leave)
        assert eventually(lambda: not is_running(server.pid))


@pytest.mark.parametrize("death", [signal.SIGKILL, signal.SIGHUP])
def test_a_gap_that_dies_in_a_call_leaves_no_process(gap, death):
    with gap.terminal() as terminal:
        server = busy_server(terminal, LONG.format(""))
        terminal.child.kill(death)
        assert eventually(lambda: not is_running(server.pid))


def test_timeouts_and_limits_are_ordinary_errors(gap):
    output = gap.run(f"""
        {LONG.format(", timeout := 1/5")}
        ConjugacyRepresentativesSE([Group(()), PSL(2, 43)] : method := "halving", timeout := 1);
        NormalizerSE(Group((1, 20000000)));
        {SHORT}
    """)
    errors = [line for line in output.splitlines() if line.startswith("Error, ")]
    assert [error.split()[-1] for error in errors] == ["(timeout)", "(timeout)", "(limit)"]
    assert "<list>[2]" in errors[1]
    assert output.split()[-1] == "42"


# Puts work without end in the place of one of GAP's own searches.
ENDLESS = """
    MakeReadWriteGlobal("{0}");; {0} := function(arguments...) Print("at work\\n"); while true do od; end;;
"""
BOUNDED = [
    ("MaximalSubgroupClassReps", "PerfectSubgroupsSE(SymmetricGroup(7) : {})"),
    ("MaximalSubgroupClassReps", "ConjugacyClassesSubgroupsSE(SymmetricGroup(7) : {})"),
    ("Normalizer", "NormalizerSE(Group((1,2,3)) : validate, {})"),
    ("Normalizer", "ValidateNormalizerSE(Group((1,2,3)) : {})"),
    ("Orbit", "MinimalImageSE([2, 3], OnSets : validate, {})"),
    ("IsomorphismPermGroup", "IsomorphismFingerprintSE(DihedralGroup(IsFpGroup, 6) : {})"),
]
STATE = '[UserPreference("AtlasRep", "AtlasRepAccessRemoteFiles"), InfoLevel(InfoPerformance), OptionsStack];'


def others(terminal):
    """GAP's children, as long as they are alive or have not been collected."""
    return [child for child in psutil.Process(terminal.child.pid).children() if child.name() != "normalizer-se"]


def test_a_timeout_bounds_gaps_own_share(gap):
    script = "".join(ENDLESS.format(name) for name in dict(BOUNDED))
    script += "".join(call.format('timeout := 1/5, onTimeout := "late"') + ";" for _, call in BOUNDED)
    output = gap.run(f"{script}\n{BOUNDED[0][1].format('timeout := 1/5')};\n{SHORT} OptionsStack;")
    assert output.count('"late"') == len(BOUNDED)
    assert output.endswith("Error, PerfectSubgroupsSE: the time limit passed (timeout)\n42\n[  ]")


def test_validation_falls_back_to_a_second_search_when_gap_does_not_finish(gap):
    output = gap.run(f"""
        G := MathieuGroup(24);; ValidateNormalizerSE(Group((1,2,3), (19,20)) : patience := 500).check;
        {ENDLESS.format("Normalizer")} {ENDLESS.format("RepresentativeAction")}
        report := ValidateNormalizerSE(G : patience := 1/5);; [report.check, report.agree];
        Size(NormalizerSE(G : validate, patience := 1/5));
        IsConjugateSE(G, PSL(2, 23) : validate, patience := 0);
        Size(NormalizerSE(G : verify)); OptionsStack;
    """)
    warning = "SE: GAP's own methods did not finish in time, so a second search checks the answer"
    assert [line for line in output.splitlines() if line != "at work"] == [
        '"GAP"',
        '[ "verify", true ]',
        f"#I  Normalizer{warning}",
        "244823040",
        f"#I  IsConjugate{warning}",
        "false",
        "244823040",
        "[  ]",
    ]


def test_answers_and_errors_under_a_timeout_are_those_without(gap):
    output = gap.run("""
        H := Group((1,2,3,4,5,6,7), (1,2));;
        perfect := PerfectSubgroupsSE(H : timeout := 500);;
        [SortedList(List(perfect, Size)), List(perfect, P -> Size(Group(GeneratorsOfGroup(P)))) = List(perfect, Size)];
        Length(ConjugacyClassesSubgroupsSE(H : timeout := 500));
        ValidateNormalizerSE(H, Group((1,2,3)) : timeout := 500).agree;
        IsomorphismFingerprintSE(SL(2, 3) : timeout := 500) = IsomorphismFingerprintSE(SL(2, 3));
        MakeReadWriteGlobal("Normalizer");; Normalizer := {H, G} -> H;;
        NormalizerSE(H, Group((1,2,3)) : validate, timeout := 500);
        Normalizer := function(H, G) Error("no way"); end;;
        NormalizerSE(H, Group((1,2,3)) : validate, timeout := 500);
    """)
    assert output.splitlines() == [
        "[ [ 60, 60, 168, 360, 2520 ], true ]",
        "96",
        "true",
        "true",
        "Error, NormalizerSE: GAP's own methods disagree with the server",
        "Error, NormalizerSE: no way",
    ]


@pytest.mark.parametrize("options", ["", "timeout := 500"])
def test_an_interrupt_of_gaps_own_share_leaves_nothing_behind(gap, options):
    with gap.terminal() as terminal:
        terminal.ask(ENDLESS.format("MaximalSubgroupClassReps").strip())
        before = terminal.ask(STATE)
        terminal.type(f"ConjugacyClassesSubgroupsSE(SymmetricGroup(7) : {options});")
        terminal.until("at work\r\n")
        terminal.interrupt()
        if options:
            terminal.type("return;")
            terminal.until("at work\r\n")
            # GAP quits at a second Ctrl-C within a second.
            time.sleep(1.1)
            terminal.interrupt()
        terminal.ask("quit;")
        assert terminal.ask(STATE) == before
        assert eventually(lambda: not others(terminal))


def test_without_break_loops_an_error_in_gaps_own_share_leaves_nothing_behind(gap):
    output = gap.run(f"""
        {STATE} MakeReadWriteGlobal("MaximalSubgroupClassReps");; MaximalSubgroupClassReps := G -> 1 / 0;;
        PerfectSubgroupsSE(SymmetricGroup(7));
        {STATE}
    """).splitlines()
    assert output[0] == output[-1] == "[ fail, 1, [  ] ]" and output[1].startswith("Error, ")


def test_a_gap_that_is_killed_takes_its_copy_along(gap):
    with gap.terminal() as terminal:
        terminal.ask(ENDLESS.format("Normalizer").strip())
        terminal.type("ValidateNormalizerSE(Group((1,2)) : timeout := 500);")
        terminal.until("at work\r\n")
        assert eventually(lambda: len(others(terminal)) == 2)
        children = others(terminal)
        terminal.child.kill(signal.SIGKILL)
        assert eventually(lambda: not any(is_running(child.pid) for child in children))


def test_perfect_subgroups_are_found_in_silence(gap):
    assert gap.run("Length(PerfectSubgroupsSE(PSL(3, 5)));") == "5"


def test_progress_is_shown_only_when_asked_for(gap):
    call = LONG.format(", timeout := 1")
    batch = 'ConjugacyRepresentativesSE([Group(()), PSL(2, 43)] : method := "halving", timeout := 2);'
    quiet, loud = gap.run(f'{call} Print("|");\nSetInfoLevel(InfoNormalizerSE, 1); {call}\n{batch}').split("|")
    assert "working for" not in quiet
    assert "#I  working for " in loud and "#I  1 of 2 done" in loud


def test_the_server_holds_none_of_gaps_descriptors(gap):
    output = gap.run(f"""
        pipes := List([1..60], i -> IO_pipe());;
        {SHORT}
        Perform(pipes, function(pipe) IO_close(pipe.towrite); IO_fcntl(pipe.toread, IO.F_SETFL, IO.O_NONBLOCK); end);
        Set(pipes, pipe -> [IO_read(pipe.toread, "", 0, 1), IO_fcntl(pipe.toread, IO.F_GETFD, 0)]);
    """)
    assert " ".join(output.split()) == "42 [ [ 0, 0 ] ]"


def test_without_a_free_terminal_the_server_is_forked(gap):
    output = gap.run(f"""
        _NSE.StartByStream := ReturnFail;; pipe := IO_pipe();;
        {SHORT} _NSE.Stop(); {OTHER}
        IO_close(pipe.towrite);; IO_fcntl(pipe.toread, IO.F_SETFL, IO.O_NONBLOCK);; IO_read(pipe.toread, "", 0, 1);
    """)
    assert output.split() == ["42", "20", "0"]


def test_restarts_use_up_no_descriptors_or_streams(system_gap):
    output = system_gap.run("""
        Open := {} -> Length(DirectoryContents("/dev/fd"));; before := Open();;
        for i in [1..70] do NormalizerSE(Group((1,2))); stream := IsBound(_NSE.server.stream); _NSE.Stop(); od;
        Print(Open() - before, " ", stream);
    """)
    assert output == "0 true"


def test_preferences_win_over_variables_and_apply_at_once(gap):
    gap.environment.update(NORMALIZER_SE_MAX_DEGREE="6", NORMALIZER_SE_SCHEME="h1")
    output = gap.run(f"""
        Choose := function(name, value) SetUserPreference("NormalizerSE", name, value); end;;
        FingerprintSE(Group((1,2))){{[1, 2]}};
        {SHORT}
        Choose("MaxDegree", 7); Choose("Workers", 1); Choose("MaxMemory", "64MiB"); Choose("MaxCache", 2^20);
        Choose("MaxLine", 5000); Choose("MaxNesting", 9); Choose("Scheme", "s1");
        {SHORT}
        FingerprintSE(Group((1,2))){{[1, 2]}};
        info := fail;;
        _NSE.Converse(1, i -> "{{\\"op\\":\\"info\\"}}\\n", function(i, reply) info := reply.result; return true; end);
        List(["degree", "memory_bytes", "cache_bytes", "line_bytes", "nesting"], key -> info.limits.(key));
        info.workers;
    """)
    tag, refusal, *rest = output.splitlines()
    assert tag == '"h1"'
    assert '"MaxDegree"' in refusal and refusal.endswith("(limit)")
    assert rest[-4:] == ["42", '"s1"', "[ 7, 67108864, 1048576, 5000, 9 ]", "1"]


def test_a_server_that_cannot_start_is_quoted(gap, tmp_path):
    output = gap.run(f'SetUserPreference("NormalizerSE", "Workers", "many"); {SHORT}')
    (error,) = [line for line in output.splitlines() if line.startswith("Error, ")]
    assert "could not start (exit status 2)" in error and '"Workers"' in error and "install" not in error
    gap.environment["NORMALIZER_SE"] = program(tmp_path / "starved", "echo Out of threads >&2; exit 3")
    assert "could not start (exit status 3): Out of threads" in gap.run(SHORT)


def test_a_caught_timeout_leaves_no_option(gap):
    output = gap.run(f"""
        CALL_WITH_CATCH(function() return {LONG.format(", timeout := 1/5")} end, []);;
        Print(OptionsStack, FingerprintSE(Group((1,2))){{[1, 2]}});
    """)
    assert output.endswith("(timeout)\n[  ]s1")


def program(path, text):
    path.parent.mkdir(parents=True, exist_ok=True)
    path.write_text(f"#!/bin/sh\n{text}\n")
    path.chmod(0o755)
    return str(path)


@pytest.mark.parametrize(
    ("text", "cause"),
    [
        (None, "which is not a program"),
        ("exit 1", "does not answer as normalizer-se does"),
        ("exec cat", "does not answer as normalizer-se does"),
        ("""read line; echo '{"ok":true,"result":{"protocol":99}}'; exec cat""", "speaks protocol 99"),
    ],
)
def test_a_wrong_binary_gets_a_message_that_says_what_to_run(gap, binary, tmp_path, text, cause):
    path = tmp_path / "wrong binary"
    gap.environment["NORMALIZER_SE"] = program(path, text) if text else str(path)
    output = gap.run(f'{SHORT}\nIO_setenv("NORMALIZER_SE", "{binary}", true);;\n{SHORT}')
    assert cause in output and str(path) in output and "install-gap`" in output
    assert output.split()[-1] == "42"


def test_a_reply_is_never_run_as_code(gap, tmp_path):
    replies = ['{"ok":true,"result":{"protocol":1}}', 'FileString("ran", "");']
    gap.environment["NORMALIZER_SE"] = program(
        tmp_path / "server", "; ".join(f"read line; echo '{reply}'" for reply in replies)
    )
    assert "cannot read the reply" in gap.run(SHORT)
    assert not (gap.home / "ran").exists()


def test_the_places_of_the_binary_are_tried_in_order(system_gap, binary, tmp_path):
    package = shutil.copytree(ROOT / "gap", tmp_path / "sources/gap")
    places = ["variable/normalizer-se", "installed/normalizer-se", "sources/target/release/normalizer-se"]
    places = [tmp_path / place for place in [*places, "bin/normalizer-se"]]
    for place in places:
        program(place, f"echo '{place}' >&2; exec '{binary}' \"$@\"")
    (package / "binary-path").write_text(f"{places[1]}\n")
    system_gap.command[0] = shutil.which("gap")
    system_gap.environment.update(NORMALIZER_SE=str(places[0]), PATH=str(tmp_path / "bin"))
    load = LOAD.replace(str(ROOT / "gap"), str(package))
    for place in places:
        assert system_gap.run(SHORT, load).split() == [str(place), "42"]
        system_gap.environment.pop("NORMALIZER_SE", None)
        place.unlink()
    output = system_gap.run(SHORT, load)
    assert "binary was not found" in output and "cargo install" in output
