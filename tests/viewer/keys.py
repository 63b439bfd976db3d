"""Typing in a browser."""


def press(page, keys):
    for key in keys.split():
        page.keyboard.press(key)
