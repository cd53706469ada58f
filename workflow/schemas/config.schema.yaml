$schema: https://json-schema.org/draft/2020-12/schema
description: The settings of rmc's workflow.
type: object
additionalProperties: false
properties:
  batch:
    description: Files, or directories of files, to solve one by one.
    type: [array, string]
    items: {type: string}
    default: []
  split:
    description: Hard files, each to be solved in parts.
    type: [array, string]
    items: {type: string}
    default: []
  flags:
    description: Problem and reading flags for every file, a word an item.
    type: array
    items: {type: [string, number]}
    default: []
  bounds:
    description: The file for --bounds.
    type: string
  rmc:
    description: The program, by name or path, as the jobs find it.
    type: string
    default: rmc
  threads:
    description: Threads for a job of a batch, and for the search before a split.
    type: integer
    minimum: 1
    default: 4
  mem_mb:
    description: Memory for a job. Each retry adds as much again.
    type: integer
    minimum: 1
    default: 2000
  retries:
    description: How often a job that fails or is killed runs again.
    type: integer
    minimum: 0
    default: 2
  files_per_job:
    description: How many files a job of a batch takes.
    type: integer
    minimum: 1
    default: 100
  file_seconds:
    description: The time limit for each file of a batch.
    type: number
    exclusiveMinimum: 0
    default: 60
  search_seconds:
    description: The time to look for a good centre before a split.
    type: number
    exclusiveMinimum: 0
    default: 3
  parts:
    description: How many parts a hard file is cut into.
    type: integer
    minimum: 1
    maximum: 1024
    default: 64
  part_threads:
    description: Threads for a part.
    type: integer
    minimum: 1
    default: 1
  part_seconds:
    description: The time limit for a part.
    type: number
    exclusiveMinimum: 0
    default: 3600
  subparts:
    description: How many parts an unfinished part is cut into.
    type: integer
    minimum: 2
    maximum: 1024
    default: 8
  waves:
    description: How many times to split, solve and merge before giving up with a gap.
    type: integer
    minimum: 1
    default: 5
  check_seconds:
    description: The time to allow for merging or verifying a whole proof.
    type: number
    exclusiveMinimum: 0
    default: 3600
