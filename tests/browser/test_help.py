from playwright.sync_api import expect


def test_help_opens_the_guide_with_its_pictures(visit):
    user = visit()
    user.page.goto(user.page.get_by_role("link", name="Help").evaluate("link => link.href"))
    title = user.page.get_by_role("heading", level=1)
    expect(title).to_have_text("The LOPA manual")
    user.page.get_by_role("link", name="a first study", exact=True).click()
    expect(title).to_have_text("A first study in ten minutes")
    assert user.page.get_by_role("img").first.evaluate("picture => picture.naturalWidth") > 0
    user.page.get_by_role("link", name="the ways to write a value").click()
    expect(user.page.get_by_role("heading", name="Values", exact=True)).to_be_in_viewport()
