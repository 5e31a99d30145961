from tests.helpers import SAMPLES, TEXTBOOK, needs_real_files


def test_a_cold_link_opens_its_page_with_an_example(visitor):
    visitor.visit("/best?example=port").sees("5 berths")
    assert visitor.page.get_by_role("slider", name="Confidence level").is_visible()


def test_upload_then_move_the_confidence_slider(visitor):
    visitor.visit().upload(TEXTBOOK / "machine.csv").go("Compare").click("99%").sees("−4.71 to −3.69")
    # t(0.9995, 19) = 3.883 and t(0.995, 19) = 2.861, so 0.5114 grows to 0.694.
    visitor.slide("Confidence level", "End").sees("−4.89 to −3.51")
    visitor.go("Estimate").sees("99.9% confidence")


def test_upload_then_move_the_window_slider(visitor, write):
    rows = "".join(
        f"{run},{step},{step**2 + offset}\n" for run, offset in ((1, -1), (2, 1)) for step in range(40)
    )
    visitor.visit().upload(write("run,time,wait\n" + rows)).go("Warm-up").sees("window 1")
    cell = visitor.main.locator(".hw-table tbody tr").nth(5).locator("td").last
    # The mean of (5 + d)² for d from −w to w is 25 + w(w + 1)/3.
    assert cell.inner_text() == "25.67"
    visitor.slide("Window", "ArrowRight", "ArrowRight").sees("window 3")
    assert cell.inner_text() == "29"


@needs_real_files
def test_real_files_go_from_upload_to_an_answer(visitor):
    visitor.visit().upload(SAMPLES / "simpy" / "nurse-scenarios.csv").sees("4 scenarios × 3 runs")
    visitor.go("Best").sees("patient_inter=3")
    visitor.go("Data").upload(SAMPLES / "simpy" / "nurse-patients.csv").go("Estimate").sees(
        "q_time_nurse is 2.1"
    )
