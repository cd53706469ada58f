# A hard instance is solved in waves. Each wave splits, solves the parts and
# merges. The next one splits the parts that ran out of time or, if a part found
# a better centre, the whole instance again.

WAVE = "results/split/{name}/wave-{wave}"


def by_name(paths: list[str]) -> dict[str, str]:
    """Gives each file a name that is safe in a path and in a wildcard."""
    named: dict[str, str] = {}
    for path in paths:
        name = re.sub(r"[^A-Za-z0-9._-]", "_", Path(path).name)
        if named.setdefault(name, checked(path)) != path:
            raise WorkflowError(f"{path} and {named[name]} would share results/split/{name}; rename one")
    return named


HARD_FILES = by_name(as_list(config["split"]))


def matrix(wildcards) -> str:
    return HARD_FILES[wildcards.name]


def merged_answer(name: str, wave: int) -> dict:
    with checkpoints.merge_parts.get(name=name, wave=wave).output.answer.open() as file:
        return json.load(file)


def earlier_certificate(wildcards) -> list[str]:
    wave = int(wildcards.wave) - 1
    return expand(WAVE + "/merged.cert", name=wildcards.name, wave=wave) if wave else []


def unfinished_parts(wildcards) -> list[str]:
    wave = int(wildcards.wave) - 1
    parts = merged_answer(wildcards.name, wave).get("unfinished_parts", []) if wave else []
    return expand(WAVE + "/parts/{part}.rmc", name=wildcards.name, wave=wave, part=parts)


def solved_parts(wildcards) -> list[str]:
    directory = checkpoints.split_instance.get(**wildcards).output.parts
    parts = sorted(file.stem for file in Path(directory).glob("*.rmc"))
    return expand(WAVE + "/solved/{part}.cert", part=parts, **wildcards)


def last_certificate(wildcards) -> list[str]:
    wave = 1
    while merged_answer(wildcards.name, wave)["status"] == "stopped" and wave < config["waves"]:
        wave += 1
    return expand(WAVE + "/merged.cert", name=wildcards.name, wave=wave)


checkpoint split_instance:
    input:
        matrix=matrix,
        bounds=lambda wildcards: BOUNDS,
        earlier=earlier_certificate,
        unfinished=unfinished_parts,
    output:
        parts=directory(WAVE + "/parts"),
    log:
        "logs/split/{name}/wave-{wave}/split.log",
    params:
        flags=flags,
        start=lambda wildcards, input: [f"--from={path}" for path in input.earlier],
        parts=config["parts"],
        subparts=config["subparts"],
        seconds=config["search_seconds"],
    threads: config["threads"]
    retries: config["retries"]
    resources:
        mem_mb=memory,
        runtime=minutes(config["search_seconds"] + config["part_seconds"]),
    shell:
        """
        exec &> {log:q}
        set -- {input.unfinished:q}
        for part; do
            {RMC:q} split --parts {params.subparts} --out {output.parts:q} -- "$part"
        done
        (($#)) || {RMC:q} split {params.flags:q} {params.start:q} --threads {threads} --time-limit {params.seconds} \
            --parts {params.parts} --out {output.parts:q} -- {input.matrix:q}
        """


# A part that runs out of time (3) is split again in the next wave.
rule solve_part:
    input:
        WAVE + "/parts/{part}.rmc",
    output:
        WAVE + "/solved/{part}.cert",
    log:
        "logs/split/{name}/wave-{wave}/{part}.log",
    params:
        seconds=config["part_seconds"],
    threads: config["part_threads"]
    retries: config["retries"]
    resources:
        mem_mb=memory,
        runtime=minutes(config["part_seconds"]),
    shell:
        """
        {RMC:q} solve --json --threads {threads} --time-limit {params.seconds} \
            --certificate {output:q} -- {input:q} &> {log:q} || [[ $? == 3 ]]
        """


checkpoint merge_parts:
    input:
        matrix=matrix,
        earlier=earlier_certificate,
        solved=solved_parts,
    output:
        certificate=WAVE + "/merged.cert",
        answer=WAVE + "/merged.json",
    log:
        "logs/split/{name}/wave-{wave}/merge.log",
    threads: 2
    retries: config["retries"]
    resources:
        mem_mb=memory,
        runtime=minutes(config["check_seconds"]),
    shell:
        """
        {RMC:q} merge --json --certificate {output.certificate:q} \
            -- {input.matrix:q} {input.earlier:q} {input.solved:q} > {output.answer:q} 2> {log:q} || [[ $? == 3 ]]
        """


rule verify_instance:
    input:
        matrix=matrix,
        certificate=last_certificate,
    output:
        certificate="results/split/{name}/proof.cert",
        answer="results/split/{name}/answer.json",
    log:
        "logs/split/{name}/verify.log",
    threads: 1
    retries: config["retries"]
    resources:
        mem_mb=memory,
        runtime=minutes(config["check_seconds"]),
    shell:
        """
        cp {input.certificate:q} {output.certificate:q}
        {RMC:q} verify --json -- {input.matrix:q} {output.certificate:q} > {output.answer:q} 2> {log:q} || [[ $? == 3 ]]
        """
