from playwright.sync_api import expect


def test_plays_pauses_and_scrubs_without_the_server(visitor, write):
    table = "time,buffer level,machine state\n0,0,idle\n10,4,busy\n35,2,broken\n100,2,broken\n"
    visitor.visit().upload(write(table)).go("Estimate").click("Replay")
    player = visitor.page.frame_locator("iframe")
    expect(player.locator(".value")).to_have_text(["0", "idle"])
    before = visitor.runs.asked
    player.get_by_label("Time").fill("5000")
    expect(player.locator(".value")).to_have_text(["2", "broken"])
    expect(player.locator(".fill").last).to_have_css("background-color", "rgb(213, 94, 0)")
    # So slow that it cannot end, and take away its Pause button, however busy the machine is.
    player.locator("#speed").evaluate("x => { x.selectedOptions[0].value = 3600; }")
    player.get_by_text("Play").click()
    expect(player.locator("#clock")).not_to_have_text("time: 50")
    player.get_by_text("Pause").click()
    expect(player.get_by_text("Play")).to_be_visible()
    assert visitor.runs.asked == before > 0
