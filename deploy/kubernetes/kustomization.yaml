# Shards of one configuration behind Kamailio. docs/scaling.md shows how to apply and change it.
apiVersion: kustomize.config.k8s.io/v1beta1
kind: Kustomization
namespace: crosspatch

resources:
  - namespace.yaml
  - gateway.yaml
  - proxy.yaml

# Point these at the place where you pushed the two images.
images:
  - {name: crosspatch, newName: crosspatch, newTag: 0.1.0}
  - {name: crosspatch-proxy, newName: crosspatch-proxy, newTag: 0.1.0}

configMapGenerator:
  - name: crosspatch-settings
    literals:
      - SHARDS=2 # as many as the replicas in gateway.yaml
      - SIP_ALLOW=192.0.2.20/32 # the networks that may call through the proxy, separated by commas
  - name: crosspatch
    files: [crosspatch.yaml]
  - name: crosspatch-proxy
    files: [kamailio.cfg, shard-table.sh]

# With a hash in the names, an edit to one patch would restart every pod and end every call.
generatorOptions:
  disableNameSuffixHash: true
