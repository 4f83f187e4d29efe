# Each map task counts the words of one file. The reduce task adds their counts up.
name: wordcount
inputs: [texts]
env: [LC_ALL=C]
stages:
  - name: map
    tasks: 3
    weight: 3
    command: tr -cs A-Za-z '\n' < "texts/$TYCOON_STAGE_INDEX.txt" | tr A-Z a-z | grep . | sort | uniq -c > counts
  - name: reduce
    command: |
      awk '{ total[$2] += $1 } END { for (word in total) print total[word], word }' "$TYCOON_PREVIOUS"/*/counts |
        sort -k1,1nr -k2 > words.txt
budget: 5
deadline: 10m
