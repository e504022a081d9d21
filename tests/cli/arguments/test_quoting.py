import subprocess

from holoseries.cli.arguments.quoting import quoted


def test_a_shell_reads_each_word_back():
    words = ["y''=x*y", "n!*y'", "$x^2$", "`a`", '"a"', r"\frac{1}{x}", "a\nb", "~", "#", "", "*"]
    script = "printf '%s|' " + " ".join(map(quoted, words))
    done = subprocess.run(["sh", "-c", script], capture_output=True, text=True)
    assert done.stdout.split("|")[:-1] == words
