#!/bin/sh
# Reads groups in GAP's notation, one a line, and prints each with its normalizer's order.
#
#     echo 'Group((1,2,3,4))' | examples/normalizer_orders.sh

jq --raw-input --compact-output 'select(. != "") | {id: ., op: "normalizer", group: .}' |
    "${NORMALIZER_SE:-normalizer-se}" serve |
    jq --raw-output '"\(.id)\t\(if .ok then .result.order else "error: " + .error.message end)"'
