"""The kernel, through Jupyter's own client. kernel.test.ts installs it, and runs this."""

import os
import re
import subprocess
import unittest
import xml.etree.ElementTree as xml
from html.parser import HTMLParser
from pathlib import Path

from jupyter_client.manager import KernelManager
from jupyter_client.session import Session

PATIENCE = 90
FOREVER = '(begin (displayln "started") (let loop () (loop)))'


class Cell:
    """What came of a request to execute."""

    def __init__(self, reply, messages):
        self.reply = reply
        self.outputs = [(each["msg_type"], each["content"]) for each in messages]

    def contents(self, kind):
        return [content for each, content in self.outputs if each == kind]

    def stream(self, name):
        return "".join(each["text"] for each in self.contents("stream") if each["name"] == name)

    @property
    def displays(self):
        return [each["data"] for each in self.contents("display_data")]

    @property
    def result(self):
        [result] = self.contents("execute_result")
        return result["data"]["text/plain"]


class Elements(HTMLParser):
    def __init__(self, html):
        super().__init__()
        self.tags, self.text = set(), ""
        self.feed(html)

    def handle_starttag(self, tag, attributes):
        self.tags.add(tag)

    def handle_data(self, data):
        self.text += data


class WithKernel(unittest.TestCase):
    kernel = "splisp"

    @classmethod
    def setUpClass(cls):
        cls.manager = KernelManager(kernel_name=cls.kernel, ip="127.0.0.1")
        cls.manager.start_kernel(stderr=subprocess.DEVNULL)
        cls.addClassCleanup(cls.manager.shutdown_kernel, now=True)
        cls.client = cls.manager.client()
        cls.client.start_channels()
        cls.addClassCleanup(cls.client.stop_channels)
        cls.client.wait_for_ready(timeout=PATIENCE)

    def published(self, request):
        """The messages about a request, as they come, until the kernel is idle again."""
        while True:
            message = self.client.get_iopub_msg(timeout=PATIENCE)
            if message["parent_header"].get("msg_id") != request:
                continue
            if message["content"].get("execution_state") == "idle":
                return
            if message["msg_type"] not in ("status", "execute_input"):
                yield message

    def reply(self, request):
        while True:
            message = self.client.get_shell_msg(timeout=PATIENCE)
            if message["parent_header"]["msg_id"] == request:
                return message["content"]

    def finish(self, request):
        return Cell(self.reply(request), list(self.published(request)))

    def run_cell(self, code, **options):
        return self.finish(self.client.execute(code, **options))

    def start(self, code):
        """Starts a cell that prints a line and goes on running."""
        request = self.client.execute(code)
        self.assertEqual(next(self.published(request))["content"]["text"], "started\n")
        return request

    def control(self, kind):
        self.client.control_channel.send(self.client.session.msg(kind, {}))
        return self.client.get_control_msg(timeout=PATIENCE)["content"]


class Cells(WithKernel):
    def test_results_have_types_and_keep_their_order(self):
        cell = self.run_cell('(define (twice x) (* 2 x))\n(display "λ😀")\n(twice 21)')
        self.assertEqual([kind for kind, _ in cell.outputs], ["display_data", "stream", "execute_result"])
        self.assertRegex(cell.displays[0]["text/plain"], r"^twice : \(-> ")
        self.assertEqual((cell.stream("stdout"), cell.result), ("λ😀", "42 : Int"))
        self.assertEqual(self.run_cell("").reply["execution_count"], cell.reply["execution_count"] + 1)

    def test_no_output_is_lost(self):
        cell = self.run_cell('(for-each displayln (iota 20000)) (eprintf "oh")')
        self.assertEqual(cell.stream("stdout"), "".join(f"{n}\n" for n in range(20000)))
        self.assertEqual(cell.stream("stderr"), "oh")

    def test_a_flood_is_cut_with_a_notice(self):
        cell = self.run_cell("(display (make-string 11000000 #\\x)) 1")
        self.assertEqual((len(cell.stream("stdout")), cell.result), (10_000_000, "1 : Int"))
        self.assertIn("its output is left out", cell.stream("stderr"))

    def test_a_flood_of_pictures_is_cut_with_a_notice(self):
        cell = self.run_cell("(import (sicp-pict)) (for-each paint (make-list 300 mark-of-zorro))")
        self.assertEqual(len(cell.displays), 200)
        self.assertEqual(cell.stream("stderr").count("its pictures are left out"), 1)
        self.assertEqual(len(self.run_cell("(paint wave)").displays), 1)

    def test_only_the_names_that_a_cell_leaves_undefined_are_noted(self):
        cell = self.run_cell(
            "(define (top n) (list (lower n) (never n)))\n(define (lower n) n)\n"
            "(define-type Forest (Forest (List Tree)))\n(define-type Tree (Tree Forest))"
        )
        self.assertEqual(re.findall(r"`(\w+)` is not defined yet", cell.stream("stderr")), ["never"])

    def test_a_command_takes_the_form_under_it(self):
        self.assertRegex(self.run_cell(":type\n(+ 1\n   2)").displays[0]["text/plain"], "Int$")
        [error] = self.run_cell("1\n:type\n\n(car 1)").contents("error")
        self.assertRegex(error["traceback"][0], r"<cell \d+>:4:6:")
        self.assertEqual(self.run_cell(":type\n:env").reply["ename"], "bad-command")

    def test_commands_say_what_they_did_and_ask_nothing(self):
        self.assertIn("saved.splisp", self.run_cell("(define one 1)\n:save saved.splisp").displays[-1]["text/plain"])
        self.assertIn("exists already", self.run_cell(":save saved.splisp").reply["evalue"])
        self.assertEqual(self.run_cell(":explain (+ 1 2)").result, "3 : Int")

    def test_a_trace_is_output_and_comes_while_the_cell_runs(self):
        self.run_cell('(define (one) (display "x") 1)\n:trace one')
        self.assertEqual(self.run_cell("(one)").stream("stdout"), "(one)\nx\n⇒ 1\n")
        request = self.client.execute("(let loop () (one) (sleep 1) (loop))")
        self.assertIn("(one)", next(self.published(request))["content"]["text"])
        self.manager.interrupt_kernel()
        self.assertIn("<cell ", self.finish(request).reply["traceback"][-1])
        self.run_cell(":untrace")

    def test_reload_profile_and_apropos(self):
        def shown(code):
            return self.run_cell(code).displays[-1]["text/plain"]

        Path("edited.sld").write_text("(define-library (edited) (export k) (import (scheme base)) (begin (define k 1)))")
        self.assertEqual(self.run_cell("(import (edited)) k").result, "1 : Int")
        Path("edited.sld").write_text(Path("edited.sld").read_text().replace("1", "22"))
        self.assertIn("edited.sld", shown(":reload"))
        self.assertEqual(self.run_cell("k").result, "22 : Int")
        self.assertIn("samples", shown(":profile (length (iota 100000))"))
        self.assertIn("string-upcase", shown(":apropos upcase"))

    def test_a_pasted_transcript_runs(self):
        self.assertEqual(self.run_cell("> (+ 1\n     2)\n3 : Int").result, "3 : Int")

    def test_an_error_ends_its_cell_and_drops_those_that_wait(self):
        request = self.client.execute('(define kept 1)\n(sleep 0.5)\n(error "boom" 7)\n(define lost 2)')
        waiting = self.client.execute("(define lost 3)")
        cell = self.finish(request)
        [error] = cell.contents("error")
        self.assertEqual((cell.reply["status"], error["evalue"]), ("error", "boom 7"))
        self.assertIn(f"<cell {cell.reply['execution_count']}>:3:1:", error["traceback"][0])
        self.assertEqual(self.reply(waiting)["status"], "aborted")
        self.assertEqual(self.run_cell("kept").result, "1 : Int")
        self.assertEqual(self.run_cell("lost").reply["status"], "error")

    def test_faults_of_each_stage_are_errors(self):
        for code, name in [("(+ 1", "unclosed-list"), ('(+ 1 "a")', "type-mismatch"), (":no", "bad-command")]:
            self.assertEqual(self.run_cell(code).reply["ename"], name)

    def test_exit_ends_only_the_cell(self):
        self.assertIn("status 3", self.run_cell("(define before 5) (exit 3) (display 1)").reply["evalue"])
        self.assertEqual(self.run_cell(":quit").reply["payload"][0]["source"], "ask_exit")
        self.assertEqual(self.run_cell("before").result, "5 : Int")

    def test_a_silent_request_shows_nothing_but_what_was_asked(self):
        cell = self.run_cell("(display 1) 2", silent=True, user_expressions={"a": "(+ 1 2)", "b": "(car)"})
        values = cell.reply["user_expressions"]
        self.assertEqual(cell.outputs, [])
        self.assertEqual((values["a"]["data"]["text/plain"], values["b"]["status"]), ("3 : Int", "error"))

    def test_read_line_asks_the_user(self):
        request = self.client.execute('(begin (display "Name? ") (list (read-line) (read-line)))')
        for answer in ["Ada", "\x04"]:
            self.assertEqual(self.client.get_stdin_msg(timeout=PATIENCE)["msg_type"], "input_request")
            self.client.input(answer)
        cell = self.finish(request)
        self.assertEqual(cell.stream("stdout"), "Name? ")
        self.assertRegex(cell.result, r'^\("Ada" #<eof>\)')
        self.assertIn("Nobody can type", self.run_cell("(read-line)", allow_stdin=False).stream("stderr"))

    def test_views_are_html_in_which_text_stays_text(self):
        text = '"</pre><script>alert(1)</script>  &amp;"'
        for command in [":tokens", ":core", ":types", ":type", ":explain"]:
            view = self.run_cell(f"{command} (string-length {text})").displays[0]
            elements = Elements(view["text/html"])
            self.assertEqual(elements.tags, {"pre", "span"})
            self.assertEqual(elements.text, view["text/plain"])
            self.assertIn("</pre><script>", elements.text)

    def test_diagrams_and_pictures_are_svg(self):
        cell = self.run_cell(':draw (list "<b>&")\n(import (sicp-pict))\n(paint mark-of-zorro)')
        diagram, picture = [xml.fromstring(each["image/svg+xml"]) for each in cell.displays]
        self.assertEqual([each.text for each in diagram.findall(".//{*}text")], ['"<b>&"'])
        self.assertEqual(len(picture.findall(".//{*}line")), 3)
        self.assertFalse(os.path.exists("picture-1.svg"))

    def test_output_of_javascript_and_of_other_programs_is_in_the_cell(self):
        cell = self.run_cell('(js-call (js-global "console") "log" "js") (command-status "echo" "child")')
        self.assertEqual(cell.stream("stdout"), "js\nchild\n")

    def test_javascript_cannot_end_the_kernel(self):
        request = self.start('((js-global "eval") "console.log(\'started\'); for (;;);")')
        self.manager.interrupt_kernel()
        self.assertEqual(self.finish(request).reply["ename"], "interrupted")
        self.client.execute('(begin ((js-global "eval") "setTimeout(() => { throw Error(\'late\') })") 1)')
        while "late" not in self.client.get_iopub_msg(timeout=PATIENCE)["content"].get("text", ""):
            pass
        self.assertEqual(self.run_cell("2").result, "2 : Int")

    def test_completion_counts_code_points(self):
        self.run_cell("(define my-own-name 1)")
        reply = self.reply(self.client.complete('(list "😀"\n my-own) ', 17))
        self.assertEqual((reply["matches"], reply["cursor_start"], reply["cursor_end"]), (["my-own-name"], 11, 17))
        self.assertIn("String", self.reply(self.client.complete("(: x Stri"))["matches"])
        self.assertEqual(self.reply(self.client.complete("1\n:dra"))["matches"], [":draw"])

    def test_inspection(self):
        def described(code, position):
            reply = self.reply(self.client.inspect(code, position))
            return reply["found"] and reply["data"]["text/plain"]

        self.assertRegex(described("(string-length s)", 4), r"^string-length : \(-> String Int\)")
        self.assertRegex(described("(string-length (f 1) ", 21), "^string-length")
        self.assertIn("boxes and pointers", described(":draw x", 3))
        self.assertFalse(described("no-such-name", 2))
        self.assertFalse(described("", 0))

    def test_completeness(self):
        for code, status in [("(f 1)", "complete"), (":env", "complete"), (":type (f", "incomplete"), ("1)", "invalid")]:
            self.assertEqual(self.reply(self.client.is_complete(code))["status"], status, code)
        self.assertEqual(self.reply(self.client.is_complete("(define (f x)"))["indent"], "  ")

    def test_interrupts_keep_the_session(self):
        self.run_cell("(define treasure 7)")
        for interrupt in [self.manager.interrupt_kernel, lambda: self.control("interrupt_request")]:
            request = self.start(FOREVER)
            interrupt()
            self.assertEqual(self.finish(request).reply["ename"], "interrupted")
        request = self.client.execute("(read-line)")
        self.client.get_stdin_msg(timeout=PATIENCE)
        self.manager.interrupt_kernel()
        self.assertEqual(self.finish(request).reply["ename"], "interrupted")
        self.control("interrupt_request")
        self.assertEqual(self.run_cell("treasure").result, "7 : Int")

    def test_the_heartbeat_and_control_answer_while_a_cell_runs(self):
        request = self.start(FOREVER)
        with self.manager.connect_hb() as heart:
            heart.send(b"beat")
            self.assertTrue(heart.poll(PATIENCE * 1000))
            self.assertEqual(heart.recv(), b"beat")
        self.assertEqual(self.control("kernel_info_request")["implementation"], "splisp")
        self.manager.interrupt_kernel()
        self.finish(request)

    def test_only_a_signed_message_is_obeyed_and_only_once(self):
        self.run_cell("(define runs 0)")
        own = self.client.session

        def frames(session, code):
            return session.serialize(session.msg("execute_request", {"code": code}))

        count = "(set! runs (+ runs 1))"
        good = frames(own, count)
        altered = frames(own, "1")[:-1] + good[-1:]
        others = [frames(Session(key=key), count) for key in (b"wrong", b"")]
        with self.manager.connect_shell() as shell:
            for each in [*others, altered, [b"junk"], good, good, frames(own, "1")]:
                shell.send_multipart(each)
            for _ in range(2):
                self.assertTrue(shell.poll(PATIENCE * 1000))
                shell.recv_multipart()
        self.assertEqual(self.run_cell("runs").result, "1 : Int")


class Lifetime(WithKernel):
    def test_restart_forgets_and_shutdown_ends_a_running_cell(self):
        self.run_cell("(define old 1)")
        self.manager.restart_kernel()
        self.client.wait_for_ready(timeout=PATIENCE)
        self.assertEqual(self.run_cell("old").reply["status"], "error")
        process = self.manager.provisioner.process
        self.start(FOREVER)
        self.client.shutdown()
        self.assertEqual(self.client.get_control_msg(timeout=PATIENCE)["msg_type"], "shutdown_reply")
        self.assertEqual(process.wait(PATIENCE), 0)


class Scheme(WithKernel):
    kernel = "splisp-scheme"

    def test_it_is_untyped(self):
        self.assertEqual(self.reply(self.client.kernel_info())["language_info"]["name"], "scheme")
        self.assertRegex(self.run_cell("(define x 1) (set! x 'a) x").result, "^a")


class Sicp(WithKernel):
    def test_an_exercise_can_be_pasted_whole(self):
        cell = self.run_cell("#lang sicp\n(#%require sicp-pict)\n(paint (below wave wave))\n(inc 1)")
        self.assertEqual((len(cell.displays), cell.result, cell.stream("stderr")), (1, "2 : Int", ""))
        self.assertEqual(self.run_cell("#lang sicp\n(#%require sicp-pict)\n(inc 2)").result, "3 : Int")


class Curly(WithKernel):
    kernel = "splisp-curly"

    def test_it_has_its_own_syntax(self):
        self.assertEqual(self.run_cell("square x = x * x\n[square 3, 4]").result, "[9, 4] : [Int]")
        self.assertEqual(self.reply(self.client.complete("1 + squar"))["matches"], ["square"])
        self.assertEqual(self.reply(self.client.is_complete("[1,"))["status"], "incomplete")
        self.assertIn("true", self.run_cell(":draw [true]").displays[0]["image/svg+xml"])


if __name__ == "__main__":
    unittest.main()
