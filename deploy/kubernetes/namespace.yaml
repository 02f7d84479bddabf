apiVersion: v1
kind: Namespace
metadata:
  name: crosspatch
  labels:
    pod-security.kubernetes.io/enforce: restricted
