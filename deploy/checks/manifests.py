#!/usr/bin/python3
"""Checks the output of `kubectl kustomize`, on standard input, against the official client's model of the API."""

import re
import sys
from collections.abc import Iterator
from typing import Any

import yaml
from kubernetes.client import models

# The model calls a port that may be a name or a number an object.
SCALARS = {"str": (str,), "int": (int,), "bool": (bool,), "object": (str, int)}
API_VERSIONS = {"Deployment": "apps/v1", "StatefulSet": "apps/v1", "PodDisruptionBudget": "policy/v1"}


def field_faults(value: Any, type_name: str, path: str) -> Iterator[str]:
    """Unknown and missing fields, and values of the wrong type."""
    if element := re.fullmatch(r"list\[(\w+)]", type_name):
        for index, item in enumerate(value):
            yield from field_faults(item, element[1], f"{path}[{index}]")
    elif element := re.fullmatch(r"dict\(str, (\w+)\)", type_name):
        for key, item in value.items():
            yield from field_faults(item, element[1], f"{path}.{key}")
    elif type_name in SCALARS:
        if type(value) not in SCALARS[type_name]:
            yield f"{path}: {value!r} is not of type {type_name}"
    else:
        model = getattr(models, type_name)
        attributes = {field: attribute for attribute, field in model.attribute_map.items()}
        for field, item in value.items():
            if field in attributes:
                yield from field_faults(item, model.openapi_types[attributes[field]], f"{path}.{field}")
            else:
                yield f"{path}.{field}: no such field"
        try:
            model(**{attributes[field]: item for field, item in value.items() if field in attributes})
        except ValueError as missing:
            yield f"{path}: {missing}"


def reference_faults(objects: dict[str, Any]) -> Iterator[str]:
    """What one part says about another."""
    workloads = {name: item["spec"]["template"] for name, item in objects.items() if "template" in item.get("spec", {})}
    for name, item in objects.items():
        selector = item.get("spec", {}).get("selector")
        if selector and selector.get("matchLabels", selector) not in [pod["metadata"]["labels"] for pod in workloads.values()]:
            yield f"{name} selects no pod"
    for name, template in workloads.items():
        pod = template["spec"]
        volumes = [volume["name"] for volume in pod["volumes"]]
        for container in pod["containers"] + pod.get("initContainers", []):
            yield from (f"{name} has no volume {m['name']}" for m in container["volumeMounts"] if m["name"] not in volumes)
        maps = [f"ConfigMap/{volume['configMap']['name']}" for volume in pod["volumes"] if "configMap" in volume]
        yield from (f"{name} needs {wanted}" for wanted in maps if wanted not in objects)
    shards = objects["ConfigMap/crosspatch-settings"]["data"]["SHARDS"]
    if int(shards) != objects["StatefulSet/crosspatch"]["spec"]["replicas"]:
        yield "SHARDS is not the number of replicas"


def main() -> None:
    objects = {f"{item['kind']}/{item['metadata']['name']}": item for item in yaml.safe_load_all(sys.stdin)}
    faults = []
    for name, item in objects.items():
        if item["apiVersion"] != API_VERSIONS.get(item["kind"], "v1"):
            faults.append(f"{name}: wrong apiVersion")
        faults += field_faults(item, "V1" + item["kind"], name)
    faults += reference_faults(objects)
    if faults:
        sys.exit("\n".join(faults))
    print(f"ok: all {len(objects)} Kubernetes objects fit the API's model and each other")


main()
