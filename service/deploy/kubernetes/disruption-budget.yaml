apiVersion: policy/v1
kind: PodDisruptionBudget
metadata:
  name: leeway
spec:
  maxUnavailable: 1
  selector:
    matchLabels:
      app.kubernetes.io/name: leeway
