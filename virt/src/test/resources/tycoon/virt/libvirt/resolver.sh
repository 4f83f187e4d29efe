#!/bin/bash
# Answers the DNS query on its input, which must have no additional records, with the address 203.0.113.10.
set -eu
query=$(dd bs=512 count=1 status=none | od -An -v -tx1 | tr -d ' \n')
answer=${query:0:4}81800001000100000000${query:24}c00c000100010000003c0004cb00710a
basenc --base16 --decode <<<"${answer^^}"
