"""Sends requests to the example service, and prints how many succeeded: load.py ADDRESS REQUESTS."""

import http.client
import random
import sys
from concurrent.futures import ThreadPoolExecutor
from urllib.parse import urlsplit

CLIENTS = 4


def client(address: str, requests: int, seed: int) -> int:
    """Sends reads and writes one after another, and returns the successes."""
    kinds = random.Random(seed)
    connection = http.client.HTTPConnection(urlsplit(address).netloc, timeout=30)
    successes = 0
    for _ in range(requests):
        connection.request("GET", kinds.choice(["/read", "/write"]))
        response = connection.getresponse()
        response.read()
        successes += response.status == http.HTTPStatus.OK
    connection.close()
    return successes


if __name__ == "__main__":
    each = int(sys.argv[2]) // CLIENTS
    with ThreadPoolExecutor(CLIENTS) as pool:
        total = sum(pool.map(lambda seed: client(sys.argv[1], each, seed), range(CLIENTS)))
    print(f"{total / (each * CLIENTS):.1%} of {each * CLIENTS} requests succeeded")
