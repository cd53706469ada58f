# What the workflow does when it is given neither batch nor split.
# workflow/schemas/config.schema.yaml lists every setting and its default.
batch:
  - examples/alignment.fasta
  - examples/alleles.tsv
  - examples/survey.csv
split:
  - examples/alignment.fasta
parts: 4
