"""A transport of your own is two methods, or four with its own clock.

Here a simulator plays a board whose UART takes a byte at a time: put your own in its place.
Usage: custom_transport.py [FAMILY:sim[,option=value...]]
"""

import sys

import dispwire

RETRY = 0.001


class Uart(dispwire.Transport):
    def __init__(self, board: dispwire.Transport) -> None:
        self.board = board

    # Running out of time is no error, here or in reading: the result says what happened.
    def write(self, data: bytes, timeout: float) -> int:
        deadline, count = self.now() + timeout, 0
        while count < len(data):
            if self.board.write(data[count : count + 1], 0):
                count += 1
            elif not self.wait_before(deadline):
                break
        return count

    def read(self, size: int, timeout: float) -> bytes:
        deadline, data = self.now() + timeout, b""
        while len(data) < size:
            if byte := self.board.read(1, 0):
                data += byte
            elif data or not self.wait_before(deadline):
                break
        return data

    # On a real line, leave these two out: the defaults use the computer's clock.
    def now(self) -> float:
        return self.board.now()

    def sleep(self, duration: float) -> None:
        self.board.sleep(duration)

    def wait_before(self, deadline: float) -> bool:
        """Lets a moment pass, unless the deadline has."""
        if self.now() >= deadline:
            return False
        self.sleep(RETRY)
        return True


def run(spec: str, board: dispwire.Transport) -> None:
    with dispwire.open(spec, transport=Uart(board)) as lcd:
        lcd.clear("white")
        lcd.draw_text(8, 8, "Hello, UART")
        lcd.flush()
        print(f"sent {lcd.stats.bytes_sent} bytes")


if __name__ == "__main__":
    spec = sys.argv[1] if len(sys.argv) > 1 else "glcm21:sim"
    with dispwire.Simulator(spec) as sim:
        run(spec, sim.transport)
