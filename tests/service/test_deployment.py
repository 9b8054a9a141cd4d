"""The deployment files, as far as they can be checked without a container engine or a cluster."""

import configparser
import json
import re
import subprocess
import unittest

import yaml

from certificates import Authority
from harness import BIN, SANITIZED, ServerTest, run
from wire import ROOT

DEPLOY = ROOT / "service/deploy"
TOKEN = "deploy-0123456789abcdef"


def manifests():
    folder = DEPLOY / "kubernetes"
    names = yaml.safe_load((folder / "kustomization.yaml").read_text())["resources"]
    documents = [yaml.safe_load((folder / name).read_text()) for name in names]
    return {document["kind"]: document["spec"] for document in documents}


def dockerfile():
    """Each stage as a list of instructions and their arguments."""
    stages = []
    for line in (DEPLOY / "Dockerfile").read_text().replace("\\\n", " ").splitlines():
        if line.startswith("FROM"):
            stages.append([])
        if line and not line.startswith("#"):
            stages[-1].append(line.split(" ", 1))
    return stages


def output(*command):
    return subprocess.run(command, check=True, capture_output=True, text=True).stdout


class DeploymentTest(ServerTest):
    def secrets(self):
        folder = self.folder()
        cert, key = Authority(folder, "authority").issue("server")
        cert.rename(folder / "tls.crt")
        key.rename(folder / "tls.key")
        (folder / "tokens").write_text(TOKEN)
        return folder

    def assertAccepted(self, *flags, env=None):
        known = re.findall(r"LEEWAY_SERVER_\w+", run("leeway-server", "--help").stdout)
        self.assertLessEqual(set(env or ()), set(known))
        result = run("leeway-server", "--check", *flags, env=env)
        self.assertEqual(result.returncode, 0, result.stderr)

    def test_the_pods_settings_ports_and_times_agree(self):
        specs = manifests()
        template = specs["Deployment"]["template"]
        pod = template["spec"]
        (container,) = pod["containers"]
        env = {entry["name"]: entry["value"] for entry in container["env"]}
        (mount,) = container["volumeMounts"]
        secrets = str(self.secrets())
        self.assertAccepted(env={k: v.replace(mount["mountPath"], secrets) for k, v in env.items()})

        ports = {port["name"]: port["containerPort"] for port in container["ports"]}
        for name, variable in [("grpc", "LISTEN"), ("health", "HEALTH_LISTEN"),
                               ("metrics", "METRICS_LISTEN")]:
            self.assertEqual(env["LEEWAY_SERVER_" + variable], f"0.0.0.0:{ports[name]}")
        for probe in ("readinessProbe", "livenessProbe"):
            self.assertEqual(container[probe]["grpc"]["port"], ports["health"])
        pause = int(container["lifecycle"]["preStop"]["exec"]["command"][-1])
        self.assertLess(pause + int(env["LEEWAY_SERVER_DRAIN_SECONDS"]) + 1,
                        pod["terminationGracePeriodSeconds"])

        labels = template["metadata"]["labels"]
        self.assertEqual(specs["Service"]["clusterIP"], "None")
        self.assertEqual(specs["Service"]["selector"], labels)
        self.assertIn(specs["Service"]["ports"][0]["targetPort"], ports)
        for kind in ("Deployment", "PodDisruptionBudget"):
            self.assertEqual(specs[kind]["selector"]["matchLabels"], labels)
        self.assertIn(specs["HorizontalPodAutoscaler"]["metrics"][0]["resource"]["name"],
                      container["resources"]["requests"])
        self.assertEqual(dict(dockerfile()[-1])["USER"].split(":")[0],
                         str(pod["securityContext"]["runAsUser"]))

    @unittest.skipIf(SANITIZED, "a sanitizer brings libraries of its own")
    def test_the_image_has_every_library_that_the_server_loads(self):
        build, final = dockerfile()
        for instruction, arguments in build:
            if instruction == "COPY":
                for source in arguments.split()[:-1]:
                    self.assertTrue((ROOT / source).exists(), source)
        self.assertEqual(json.loads(dict(final)["ENTRYPOINT"]), [dict(final)["COPY"].split()[-1]])

        packages = re.findall(r"\b(?:lib|coinor-)[a-z0-9+.-]+", dict(final)["RUN"].split("&&")[1])
        closure = set(output("apt-cache", "depends", "--recurse", "--installed", "--important",
                             *packages).split())
        needed = re.findall(r"NEEDED +(\S+)", output("objdump", "-p", BIN / "leeway-server"))
        for library in needed:
            owners = re.findall(r"^([^:\s]+)", output("dpkg-query", "-S", f"*/{library}"), re.M)
            self.assertTrue(closure.intersection(owners), f"{library} of {owners}")

    def test_the_systemd_unit(self):
        text = (DEPLOY / "leeway-server.service").read_text()
        unit = configparser.ConfigParser(strict=False, interpolation=None)
        unit.read_string(text)
        program, *flags = unit["Service"]["ExecStart"].split()
        self.assertAccepted(*flags)

        copy = self.folder() / "leeway-server.service"
        copy.write_text(text.replace(program, str(BIN / "leeway-server")))
        result = subprocess.run(["systemd-analyze", "verify", "--man=no", copy],
                                capture_output=True, text=True)
        self.assertEqual(result.returncode, 0, result.stderr)
        self.assertNotIn("leeway-server", result.stderr)
