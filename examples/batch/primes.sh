#!/bin/sh
# Each task counts the primes among 100,000 numbers.
#PBS -N primes
#PBS -J 0-3
#PBS -l walltime=0:05:00
#PBS -j oe
#TYCOON --budget 5 --deadline 10m

first=$((PBS_ARRAY_INDEX * 100000 + 1))
last=$((first + 99999))
echo "$first to $last: $(seq "$first" "$last" | factor | grep -c ': [0-9][0-9]*$') primes"
