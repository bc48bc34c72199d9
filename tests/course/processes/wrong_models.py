"""Typical faults in each problem's program: the right text, and what is written in its place."""

WRONG_MODELS = {
    "passport_office": [
        (
            "yield self.window.seize()\n                yield self.hold(self.interview())",
            "yield self.window.seize()",
        ),
        ('if self.rule == "rejoin":', "if True:"),
    ],
    "visa_office": [
        # The booth's time is left out of Rejoin.
        ("self.hold(self.photo())", 'self.hold(self.photo() * (self.rule == "keep"))'),
        # Keep is taken for M/M/1.
        ('"keep": times["keep"]', '"keep": 1 / (1 / (interview + p * photo) - 1 / interarrival)'),
    ],
}
