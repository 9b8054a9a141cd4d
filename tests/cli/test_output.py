"""Output that fails, and files that must not be lost."""

import os
import resource
import stat

from support import CLASH, COUPLED, TURNAROUND, CliTest


def limit_file_size():
    resource.setrlimit(resource.RLIMIT_FSIZE, (200, 200))


class OutputTest(CliTest):
    def test_a_closed_pipe_is_quiet_and_costs_no_file(self):
        reader, writer = os.pipe()
        os.close(reader)
        self.addCleanup(os.close, writer)
        result = self.on("analyze", COUPLED, "--csv", "out.csv", stdout=writer, status=3)
        self.assertEqual(result.stderr, "")
        self.assertIn("102", self.read("out.csv"))

    def test_standard_output_that_is_full_or_closed(self):
        with open("/dev/full", "w") as full:
            for options in ({"stdout": full}, {"preexec_fn": lambda: os.close(1)}):
                result = self.on("analyze", COUPLED, status=3, **options)
                self.assertIn("cannot write to standard output", result.stderr)

    def test_a_failed_write_leaves_the_old_file_and_still_answers(self):
        self.write("out.html", "old")
        result = self.on("analyze", COUPLED, "--report", "out.html", preexec_fn=limit_file_size,
                         status=3)
        self.assertIn("cannot write out.html", result.stderr)
        self.assertIn("Proven optimal", result.stdout)
        self.assertEqual((self.listing(), self.read("out.html")), (["out.html"], "old"))

    def test_a_failed_decoupling_leaves_no_file(self):
        self.leeway("decouple", TURNAROUND, "--out", "crews", preexec_fn=limit_file_size, status=3)
        self.assertEqual(self.listing("crews"), [])

    def test_an_input_is_never_overwritten(self):
        self.write("plan.json", COUPLED)
        before = self.read("plan.json")
        os.symlink("plan.json", self.folder / "link.json")
        for arguments in (["analyze", "plan.json", "--csv", "./plan.json"],
                          ["analyze", "plan.json", "--report", "link.json"],
                          ["analyze", "plan.json", "--report", "same", "--csv", "same"],
                          ["convert", "plan.json", "--out", "plan.json"]):
            self.assertRefused("already uses that file", *arguments)
        self.assertRefused("in a folder that this command reads", "compare", ".", "--csv",
                           "plan.json")
        self.assertEqual(self.read("plan.json"), before)

    def test_a_path_that_cannot_work_is_refused_before_any_reading(self):
        self.assertRefused("its folder does not exist", "analyze", "none", "--csv", "no/out.csv")
        self.assertRefused("it is a folder", "analyze", "none", "--csv", ".")

    def test_a_replaced_file_keeps_its_link_and_its_permissions(self):
        self.write("real.csv", "old")
        os.chmod(self.folder / "real.csv", 0o640)
        os.symlink("real.csv", self.folder / "link.csv")
        self.on("analyze", COUPLED, "--csv", "link.csv", "--report", "new.html", umask=0o022)
        self.assertIn("102", self.read("real.csv"))
        self.assertEqual([stat.filemode(os.lstat(self.folder / name).st_mode)
                          for name in ("link.csv", "real.csv", "new.html")],
                         ["lrwxrwxrwx", "-rw-r-----", "-rw-r--r--"])

    def test_a_named_pipe_is_written_to_and_not_replaced(self):
        os.mkfifo(self.folder / "pipe")
        reader = os.open(self.folder / "pipe", os.O_RDONLY | os.O_NONBLOCK)
        self.addCleanup(os.close, reader)
        self.on("analyze", COUPLED, "--csv", "pipe")
        self.assertIn(b"102", os.read(reader, 4096))

    def test_an_inconsistent_network_writes_no_windows(self):
        result = self.on("analyze", CLASH, "--csv", "out.csv", status=1)
        self.assertIn("--csv is not written", result.stderr)
        self.assertEqual(self.listing(), [])
