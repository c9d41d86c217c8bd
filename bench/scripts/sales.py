# With csv.reader, which is about twice as fast as csv.DictReader.
import csv
import sys


def main():
    takings = {}
    with open(sys.argv[1], newline="", encoding="utf-8") as file:
        rows = csv.reader(file)
        city, quantity, price = map(next(rows).index, ["city", "quantity", "price"])
        for row in rows:
            takings[row[city]] = takings.get(row[city], 0.0) + int(row[quantity]) * float(row[price])
    for name in sorted(takings):
        print(f"{name} {takings[name]:.2f}")


main()
