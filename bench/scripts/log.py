import re
import sys


def main():
    pattern = re.compile(r'^(\S+) \S+ \S+ \[([^]]+)\] "(\w+) (\S+) [^"]*" (\d{3}) (\d+)$')
    sent = {}
    with open(sys.argv[1], encoding="utf-8") as lines:
        for line in lines:
            found = pattern.match(line)
            if found and found[5] == "200":
                path = found[4]
                sent[path] = sent.get(path, 0) + int(found[6])
    for path in sorted(sent):
        print(path, sent[path])


main()
