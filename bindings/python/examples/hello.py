"""Draws a greeting and waits briefly for a touch. Usage: hello.py [CONNECTION]"""

import sys

import dispwire


def run(lcd: dispwire.Display) -> None:
    lcd.clear("white")
    lcd.set_color("navy")
    lcd.draw_rect(2, 2, lcd.info.width - 4, 20)
    lcd.draw_text(8, 8, "Hello, panel")
    lcd.flush()
    match lcd.next_event(timeout=0.1):
        case dispwire.Event(type=dispwire.EventType.PRESS, x=x, y=y):
            print(f"touched at {x},{y}")


if __name__ == "__main__":
    with dispwire.open(sys.argv[1] if len(sys.argv) > 1 else "ilcd:sim") as lcd:
        run(lcd)
