"""The progress bar and Ctrl-C, on a pseudo-terminal."""

import fcntl
import os
import pty
import select
import signal
import struct
import subprocess
import termios

from support import COUPLED, ENV, LEEWAY, TIMEOUT, CliTest, hard_network, json_lines

COLUMNS = 70
ERASE = b"\x1b[K"


class TerminalTest(CliTest):
    def start(self, *arguments):
        """Standard error is a terminal; standard input and output are pipes."""
        self.terminal, far_end = pty.openpty()
        self.addCleanup(os.close, self.terminal)
        fcntl.ioctl(far_end, termios.TIOCSWINSZ, struct.pack("4H", 24, COLUMNS, 0, 0))
        self.process = self.enterContext(subprocess.Popen(
            [LEEWAY, *arguments], cwd=self.folder, env={**ENV, "TERM": "xterm"}, text=True,
            stdin=subprocess.PIPE, stdout=subprocess.PIPE, stderr=far_end))
        self.addCleanup(self.process.kill)
        os.close(far_end)
        self.screen = b""

    def watch(self, until=None):
        """Reads the terminal until it shows that text, or else until the program ends."""
        while until is None or until not in self.screen:
            self.assertTrue(select.select([self.terminal], [], [], TIMEOUT)[0], self.screen)
            try:
                self.screen += os.read(self.terminal, 4096)
            except OSError:
                self.assertIsNone(until, self.screen)
                return

    def interrupt_search(self, *more):
        name = self.write("a-name-that-is-too-long-to-fit-beside-the-bar.json", hard_network())
        self.start("analyze", name, "--time-limit", "3600", *more)
        self.watch(until=b"bound")
        self.process.send_signal(signal.SIGINT)
        output = self.process.communicate(timeout=TIMEOUT)[0]
        self.watch()
        return output

    def check_best_so_far(self, *more):
        [answer] = json_lines(self.interrupt_search("--json", *more))
        self.assertEqual((self.process.returncode, answer["limit"]), (0, "LIMIT_STOPPED"))
        self.assertGreaterEqual(answer["improved"]["value"], answer.get("concurrent", 0))
        self.assertEqual(answer["improved"]["value"],
                         sum(w["end"] - w["start"] for w in answer["windows"] if w["kept"]))

    def test_ctrl_c_prints_the_best_so_far(self):
        self.check_best_so_far()

    def test_ctrl_c_prints_the_best_so_far_of_a_server(self):
        self.check_best_so_far("--server", self.serve())

    def test_the_bar_fits_the_terminal_and_is_erased(self):
        self.assertIn("An interrupt ended the work", self.interrupt_search())
        self.assertRegex(self.screen, rb"\r\[[#.]+\] [\d.]+ s .*value \d+  bound \d+")
        self.assertNotIn(b"\n", self.screen)
        self.assertTrue(self.screen.endswith(b"\r" + ERASE))
        self.assertEqual(max(map(len, self.screen.replace(ERASE, b"").split(b"\r"))), COLUMNS - 1)

    def test_ctrl_c_leaves_later_files_unread_and_says_so(self):
        output = self.interrupt_search("--json", self.write("later.json", COUPLED))
        self.assertEqual((len(json_lines(output)), self.process.returncode), (1, 3))
        self.assertIn(b"not read: later.json", self.screen)

    def test_ctrl_c_while_waiting_for_input_ends_the_program(self):
        self.start("analyze", "missing.json", "-")
        self.watch(until=b"missing.json")
        self.process.send_signal(signal.SIGINT)
        self.assertEqual(self.process.wait(TIMEOUT), -signal.SIGINT)

    def test_no_bar_without_a_terminal(self):
        self.assertEqual(self.on("analyze", hard_network(), "--time-limit", 1).stderr, "")
