def files_in(path: str) -> list[str]:
    """A file, or those that rmc batch would find in a directory."""
    root = Path(path)
    if not root.is_dir():
        return [path]
    return sorted(
        str(file)
        for file in root.rglob("*")
        if file.is_file()
        and file.suffix != ".cert"
        and not any(part.startswith(".") for part in file.relative_to(root).parts)
    )


BATCH_FILES = list(dict.fromkeys(checked(file) for path in as_list(config["batch"]) for file in files_in(path)))
CHUNKS = [BATCH_FILES[k : k + config["files_per_job"]] for k in range(0, len(BATCH_FILES), config["files_per_job"])]


# A file that is bad (2) or still open (3) has its own line, and must not fail the job.
rule solve_chunk:
    input:
        files=lambda wildcards: CHUNKS[int(wildcards.chunk)],
        bounds=lambda wildcards: BOUNDS,
    output:
        answers="results/batch/{chunk}/answers.jsonl",
        certificates=directory("results/batch/{chunk}/certificates"),
    log:
        "logs/batch/{chunk}.log",
    params:
        flags=flags,
        seconds=config["file_seconds"],
    threads: config["threads"]
    retries: config["retries"]
    resources:
        mem_mb=memory,
        runtime=minutes(config["file_seconds"] * math.ceil(config["files_per_job"] / config["threads"])),
    shell:
        """
        {RMC:q} batch {params.flags:q} --threads {threads} --time-limit {params.seconds} \
            --out {output.certificates:q} -- {input.files:q} > {output.answers:q} 2> {log:q} ||
            [[ $? == [23] && -s {output.answers:q} ]]
        """


rule gather_answers:
    input:
        expand("results/batch/{chunk}/answers.jsonl", chunk=range(len(CHUNKS))),
    output:
        "results/batch/answers.jsonl",
    log:
        "logs/batch/gather.log",
    threads: 1
    retries: config["retries"]
    resources:
        mem_mb=100,
        runtime=minutes(0),
    shell:
        "cat {input:q} > {output:q} 2> {log:q}"
