"""The HTML report, in headless Chromium."""

import json
import os
import shutil

from selenium import webdriver
from selenium.webdriver.chrome.service import Service
from selenium.webdriver.common.by import By
from selenium.webdriver.support.ui import Select, WebDriverWait

from support import (CLASH, COUPLED, ENV, TIMEOUT, TURNAROUND, CliTest, between, hard_network,
                     network, tangle)

PLAN = json.loads(TURNAROUND.read_text())
BROWSER_FLAGS = ["--headless", "--disable-gpu", "--disable-quic", "--no-first-run",
                 "--disable-background-networking", "--disable-component-update", "--disable-sync",
                 "--disable-dev-shm-usage", "--window-size=1280,1000"]


def open_browser():
    options = webdriver.ChromeOptions()
    options.binary_location = shutil.which("chromium")
    for flag in BROWSER_FLAGS + (["--no-sandbox"] if os.geteuid() == 0 else []):
        options.add_argument(flag)
    options.ignore_local_proxy_environment_variables()
    options.set_capability("goog:loggingPrefs", {"browser": "ALL"})
    return webdriver.Chrome(service=Service(shutil.which("chromedriver"), env=ENV), options=options)


class ReportTest(CliTest):
    @classmethod
    def setUpClass(cls):
        cls.browser = open_browser()
        cls.addClassCleanup(cls.browser.quit)

    def tearDown(self):
        # A script error would be here, and so would a blocked attempt to load anything.
        self.assertEqual(self.browser.get_log("browser"), [])

    def show(self, plan, *flags, status=0, name="plan.json"):
        result = self.leeway("analyze", self.write(name, plan), "--report", "report.html", "--json",
                             *flags, status=status)
        self.browser.get((self.folder / "report.html").as_uri())
        return json.loads(result.stdout)

    def find(self, selector):
        return self.browser.find_element(By.CSS_SELECTOR, selector)

    def each(self, selector, expression="e.textContent"):
        return self.browser.execute_script(
            f"return [...document.querySelectorAll(arguments[0])].map(e => {expression})", selector)

    def events(self):
        return self.each(".event > :first-child")

    def ticks(self):
        return [float(text) for text in self.each("#axis span")]

    def test_metrics_verdict_and_bottlenecks(self):
        self.show(COUPLED)
        self.assertEqual(self.each(".metric .value"), ["202", "2", "102"])
        self.assertEqual(self.find("#verdict").text, "Proven optimal")
        self.assertIn("b at most 2 after a", self.find("#bottlenecks").text)

    def test_an_open_gap_is_shown(self):
        improved = self.show(hard_network(), "--time-limit", 1)["improved"]
        self.assertRegex(self.find("#verdict").text, r"Proven gap: at most [\d.]+%")
        self.assertIn(str(improved["upperBound"]), self.find("#findings").text)
        self.assertGreater(self.find(".chosen .gap").size["width"], 0)

    def test_bars_stand_at_their_times(self):
        windows = self.show(PLAN)["windows"]
        self.assertEqual(self.each(".agent .name"),
                         ["ramp", "gate", "cabin", "fuel", "baggage", "crew"])
        axis, last = self.find("#axis").rect, max(window["latest"] for window in windows)
        bars = dict(zip(self.events(), self.each(
            ".event", "[...e.querySelectorAll('i')].map(i => [i.className, "
            "i.getBoundingClientRect().left, i.getBoundingClientRect().right])")))
        for window in windows:
            wanted = [("range" if window["kept"] else "range dropped", "earliest", "latest")]
            wanted += [("window", "start", "end")] if window["kept"] else []
            for (kind, *keys), (drawn, *edges) in zip(wanted, bars[window["event"]], strict=True):
                self.assertEqual(drawn, kind)
                for key, edge in zip(keys, edges):
                    self.assertAlmostEqual(edge, axis["x"] + axis["width"] * window[key] / last,
                                           delta=4)

    def test_search_filter_and_folding(self):
        windows = self.show(PLAN)["windows"]
        self.find(".agent").click()
        self.assertEqual(len(self.events()), 23)
        Select(self.find("#filter")).select_by_value("kept")
        self.assertCountEqual(self.events(), [w["event"] for w in windows if w["kept"]])
        Select(self.find("#filter")).select_by_value("all")
        self.find("#search").send_keys("FUEL")
        self.assertEqual(self.events(), ["bowser-arrives", "fuelling-start", "fuelling-end"])
        self.assertEqual(self.find("#matches").text, "3 of 28 events")

    def test_zoom_and_pan(self):
        self.show(PLAN)
        whole = self.ticks()
        self.find("#zoom-in").click()
        middle = self.ticks()
        self.assertTrue(whole[0] < middle[0] and middle[-1] < whole[-1], middle)
        webdriver.ActionChains(self.browser, duration=0).drag_and_drop_by_offset(
            self.find(".event .track"), -150, 0).perform()
        self.assertGreater(self.ticks()[0], middle[0])
        self.find("#zoom-fit").click()
        self.assertEqual(self.ticks(), whole)
        webdriver.ActionChains(self.browser, duration=0).double_click(self.find(".event")).perform()
        self.assertLessEqual(self.ticks()[-1], 3)

    def test_ten_thousand_events_draw_only_what_is_in_view(self):
        self.show(tangle(10000, agents=20), "--method", "concurrent")
        self.assertLess(len(self.events()), 150)
        self.browser.execute_script("scrollTo(0, document.body.scrollHeight)")
        WebDriverWait(self.browser, TIMEOUT, poll_frequency=0.05).until(
            lambda _: self.events() and int(self.events()[-1][1:]) % 20 == 19)
        self.assertLess(len(self.events()), 150)
        self.find("#search").send_keys("e9876")
        self.assertEqual(self.events(), ["e9876"])

    def test_a_conflict_is_a_cycle(self):
        self.show(CLASH, status=1)
        self.assertFalse(self.find("#answer").is_displayed())
        self.assertEqual(self.each("#cycle .least"), ["+5", "+4", "-7"])
        self.assertEqual(self.each("#cycle title"), ["z (time 0)", "a", "b"])
        self.assertEqual(self.each("#cycle .shortfall"), ["2"])
        self.assertEqual(self.each("#bounds .muted"), ["release", "work", "deadline"])

    def test_a_long_conflict_is_abridged_and_can_be_read_whole(self):
        chain = [between(f"e{i}", f"e{i + 1}", 1) for i in range(300)]
        self.show(network(*chain), "--horizon", 299, status=1)
        self.assertEqual(len(self.each("#cycle circle")), 16)
        self.assertIn("287 bounds", self.each("#cycle .least"))
        self.find("#more-bounds").click()
        self.assertEqual(len(self.each("#bounds tr")), 302)

    def test_names_stay_text(self):
        name = "</script><!--<script><b id=bold>&amp; {{data}} \"'"
        self.show(network(between("z", name, 0, 5, name), events=[{"name": name, "agent": name}]),
                  name="<b id=bold>.json")
        self.assertEqual(self.events() + self.each(".agent .name"), [name, name])
        self.assertEqual(self.find("#file").text, "<b id=bold>.json")
        self.assertEqual(self.each("#bold"), [])
        self.show(network(between("z", name, 5, 0, name)), status=1)
        self.assertEqual(self.each("#bounds .muted"), [name, name])
        self.assertEqual(self.each("#bold"), [])

    def test_networks_without_extent(self):
        self.show(network())
        self.assertEqual(self.each(".metric .value"), ["0", "0", "0"])
        self.show(network(between("z", "a", 1.7e12, 1.7e12)))
        self.assertEqual(self.each(".event .full"), ["at 1700000000000"])
        self.assertEqual(self.ticks()[0], 1.7e12)
