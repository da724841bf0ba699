# What each test in python/, go/ and java/ finds in its sandbox. The users hold no grant.
tencent:
  - uin: "100000000001"
    keys: [{ id: tencent-root, secret: tencent-root-secret }]
    domains: [{ name: www.example.com, traffic: { requestsPerDay: 50000 } }]
    users: [{ name: nobody, keys: [{ id: tencent-nobody, secret: tencent-nobody-secret }] }]

alibaba:
  - id: "1000000000000001"
    keys: [{ id: alibaba-root, secret: alibaba-root-secret }]
    domains: [{ name: www.example.com, traffic: { requestsPerDay: 50000 } }]
    users: [{ name: nobody, keys: [{ id: alibaba-nobody, secret: alibaba-nobody-secret }] }]
