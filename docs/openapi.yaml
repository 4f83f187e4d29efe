# OpenApiTest, in the protocol module, holds this file to the code. When they differ it prints the lines to put here.
openapi: 3.0.3
info:
  title: Tycoon
  version: '1'
  description: >-
    Every request is an Envelope whose payload is a signed Request. An operation's `x-body` is the schema of that
    request's `body`, and `x-roles` lists who may send it. protocol.md has the rules for signing, repeats, errors and
    limits.
tags:
  - {name: bank, description: 'Identities, the ledger, holds and receipts.'}
  - {name: sls, description: 'The service location service: live hosts and their prices.'}
  - {name: host, description: "One host's auctioneer. Each operation acts on the sender's own accounts."}
  - {name: broker, description: 'Batch jobs, paid with transfer tokens. A job answers to whoever submitted it, and to admins.'}

paths:
  /v1/join:
    post:
      operationId: join
      summary: Join with an invite
      description: The request has no certificate. Its sender is the invited name, and it is signed with the new key.
      tags: [bank]
      x-roles: []
      x-body: {$ref: '#/components/schemas/Join'}
      requestBody: {$ref: '#/components/requestBodies/Signed'}
      responses:
        '200':
          description: Done.
          content: {application/json: {schema: {$ref: '#/components/schemas/Joined'}}}
        default: {$ref: '#/components/responses/Refused'}
  /v1/invites/create:
    post:
      operationId: invite
      summary: Open an invite, in place of any unused one for the name
      tags: [bank]
      x-roles: [admin]
      x-body: {$ref: '#/components/schemas/NewInvite'}
      requestBody: {$ref: '#/components/requestBodies/Signed'}
      responses:
        '200':
          description: Done.
          content: {application/json: {schema: {$ref: '#/components/schemas/Invited'}}}
        default: {$ref: '#/components/responses/Refused'}
  /v1/grant:
    post:
      operationId: grant
      summary: Pay a member from the mint
      tags: [bank]
      x-roles: [admin]
      x-body: {$ref: '#/components/schemas/Payment'}
      requestBody: {$ref: '#/components/requestBodies/Signed'}
      responses:
        '200':
          description: Done.
          content: {application/json: {schema: {$ref: '#/components/schemas/Receipt'}}}
        default: {$ref: '#/components/responses/Refused'}
  /v1/transfer:
    post:
      operationId: transfer
      summary: Pay another member
      tags: [bank]
      x-roles: [admin, user, host, broker, sls]
      x-body: {$ref: '#/components/schemas/Payment'}
      requestBody: {$ref: '#/components/requestBodies/Signed'}
      responses:
        '200':
          description: Done.
          content: {application/json: {schema: {$ref: '#/components/schemas/Receipt'}}}
        default: {$ref: '#/components/responses/Refused'}
  /v1/transfers:
    post:
      operationId: transfers
      summary: Make up to 1,000 transfers from one account
      description: They are made all together or not at all.
      tags: [bank]
      x-roles: [admin, user, host, broker, sls]
      x-body: {$ref: '#/components/schemas/NewTransfers'}
      requestBody: {$ref: '#/components/requestBodies/Signed'}
      responses:
        '200':
          description: Done.
          content: {application/json: {schema: {$ref: '#/components/schemas/Receipts'}}}
        default: {$ref: '#/components/responses/Refused'}
  /v1/holds/create:
    post:
      operationId: hold
      summary: Set credits aside for hosts or brokers
      description: The holds are made all together or not at all.
      tags: [bank]
      x-roles: [admin, user, broker]
      x-body: {$ref: '#/components/schemas/NewHolds'}
      requestBody: {$ref: '#/components/requestBodies/Signed'}
      responses:
        '200':
          description: Done.
          content: {application/json: {schema: {$ref: '#/components/schemas/Receipts'}}}
        default: {$ref: '#/components/responses/Refused'}
  /v1/holds/settle:
    post:
      operationId: settle
      summary: State what has been charged to holds
      description: Each settlement stands or falls alone.
      tags: [bank]
      x-roles: [host, broker]
      x-body: {$ref: '#/components/schemas/Settlements'}
      requestBody: {$ref: '#/components/requestBodies/Signed'}
      responses:
        '200':
          description: Done.
          content: {application/json: {schema: {$ref: '#/components/schemas/Settled'}}}
        default: {$ref: '#/components/responses/Refused'}
  /v1/balance:
    post:
      operationId: balance
      summary: Get the sender's balance
      tags: [bank]
      x-roles: [admin, user, host, broker, sls]
      x-body: {$ref: '#/components/schemas/Empty'}
      requestBody: {$ref: '#/components/requestBodies/Signed'}
      responses:
        '200':
          description: Done.
          content: {application/json: {schema: {$ref: '#/components/schemas/Balance'}}}
        default: {$ref: '#/components/responses/Refused'}
  /v1/history:
    post:
      operationId: history
      summary: List the sender's entries, newest first
      tags: [bank]
      x-roles: [admin, user, host, broker, sls]
      x-body: {$ref: '#/components/schemas/HistoryQuery'}
      requestBody: {$ref: '#/components/requestBodies/Signed'}
      responses:
        '200':
          description: Done.
          content: {application/json: {schema: {$ref: '#/components/schemas/History'}}}
        default: {$ref: '#/components/responses/Refused'}
  /v1/receipt:
    post:
      operationId: receipt
      summary: Get the receipt of an entry whose payer or payee is the sender
      tags: [bank]
      x-roles: [admin, user, host, broker, sls]
      x-body: {$ref: '#/components/schemas/ReceiptQuery'}
      requestBody: {$ref: '#/components/requestBodies/Signed'}
      responses:
        '200':
          description: Done.
          content: {application/json: {schema: {$ref: '#/components/schemas/Receipt'}}}
        default: {$ref: '#/components/responses/Refused'}
  /v1/sls/announce:
    post:
      operationId: announceSls
      summary: Say where the sending SLS listens
      tags: [bank]
      x-roles: [sls]
      x-body: {$ref: '#/components/schemas/Endpoint'}
      requestBody: {$ref: '#/components/requestBodies/Signed'}
      responses:
        '200':
          description: Done.
          content: {application/json: {schema: {$ref: '#/components/schemas/Empty'}}}
        default: {$ref: '#/components/responses/Refused'}
  /v1/sls/list:
    post:
      operationId: listSls
      summary: List the service location services
      tags: [bank]
      x-roles: [admin, user, host, broker, sls]
      x-body: {$ref: '#/components/schemas/Empty'}
      requestBody: {$ref: '#/components/requestBodies/Signed'}
      responses:
        '200':
          description: Done.
          content: {application/json: {schema: {$ref: '#/components/schemas/SlsList'}}}
        default: {$ref: '#/components/responses/Refused'}
  /v1/leases/renew:
    post:
      operationId: renewLease
      summary: Take or renew the sender's lease
      tags: [sls]
      x-roles: [host]
      x-body: {$ref: '#/components/schemas/Registration'}
      requestBody: {$ref: '#/components/requestBodies/Signed'}
      responses:
        '200':
          description: Done.
          content: {application/json: {schema: {$ref: '#/components/schemas/Lease'}}}
        default: {$ref: '#/components/responses/Refused'}
  /v1/leases/cancel:
    post:
      operationId: cancelLease
      summary: End the sender's lease
      tags: [sls]
      x-roles: [host]
      x-body: {$ref: '#/components/schemas/Empty'}
      requestBody: {$ref: '#/components/requestBodies/Signed'}
      responses:
        '200':
          description: Done.
          content: {application/json: {schema: {$ref: '#/components/schemas/Empty'}}}
        default: {$ref: '#/components/responses/Refused'}
  /v1/hosts:
    post:
      operationId: listHosts
      summary: List the live hosts that pass a filter, by name or by value for money
      tags: [sls]
      x-roles: [admin, user, host, broker, sls]
      x-body: {$ref: '#/components/schemas/HostQuery'}
      requestBody: {$ref: '#/components/requestBodies/Signed'}
      responses:
        '200':
          description: Done.
          content: {application/json: {schema: {$ref: '#/components/schemas/HostPage'}}}
        default: {$ref: '#/components/responses/Refused'}
  /v1/accounts/create:
    post:
      operationId: createAccount
      summary: Open an account and start its VM
      description: It is answered when the VM takes ssh.
      tags: [host]
      x-roles: [admin, user, broker]
      x-body: {$ref: '#/components/schemas/NewAccount'}
      requestBody: {$ref: '#/components/requestBodies/Signed'}
      responses:
        '200':
          description: Done.
          content: {application/json: {schema: {$ref: '#/components/schemas/AccountStatus'}}}
        default: {$ref: '#/components/responses/Refused'}
  /v1/accounts/fund:
    post:
      operationId: fund
      summary: Add a hold's whole amount to one balance
      tags: [host]
      x-roles: [admin, user, broker]
      x-body: {$ref: '#/components/schemas/Funding'}
      requestBody: {$ref: '#/components/requestBodies/Signed'}
      responses:
        '200':
          description: Done.
          content: {application/json: {schema: {$ref: '#/components/schemas/AccountStatus'}}}
        default: {$ref: '#/components/responses/Refused'}
  /v1/accounts/set-interval:
    post:
      operationId: setInterval
      summary: Change a bid without the bank
      tags: [host]
      x-roles: [admin, user, broker]
      x-body: {$ref: '#/components/schemas/NewInterval'}
      requestBody: {$ref: '#/components/requestBodies/Signed'}
      responses:
        '200':
          description: Done.
          content: {application/json: {schema: {$ref: '#/components/schemas/AccountStatus'}}}
        default: {$ref: '#/components/responses/Refused'}
  /v1/accounts/list:
    post:
      operationId: listAccounts
      summary: List the sender's accounts on the host
      tags: [host]
      x-roles: [admin, user, broker]
      x-body: {$ref: '#/components/schemas/Empty'}
      requestBody: {$ref: '#/components/requestBodies/Signed'}
      responses:
        '200':
          description: Done.
          content: {application/json: {schema: {$ref: '#/components/schemas/Accounts'}}}
        default: {$ref: '#/components/responses/Refused'}
  /v1/accounts/refund:
    post:
      operationId: refund
      summary: Return an account's unspent credits
      tags: [host]
      x-roles: [admin, user, broker]
      x-body: {$ref: '#/components/schemas/Target'}
      requestBody: {$ref: '#/components/requestBodies/Signed'}
      responses:
        '200':
          description: Done.
          content: {application/json: {schema: {$ref: '#/components/schemas/Refund'}}}
        default: {$ref: '#/components/responses/Refused'}
  /v1/accounts/delete:
    post:
      operationId: deleteAccount
      summary: Erase an account's VM and return its unspent credits
      tags: [host]
      x-roles: [admin, user, broker]
      x-body: {$ref: '#/components/schemas/Target'}
      requestBody: {$ref: '#/components/requestBodies/Signed'}
      responses:
        '200':
          description: Done.
          content: {application/json: {schema: {$ref: '#/components/schemas/Refund'}}}
        default: {$ref: '#/components/responses/Refused'}
  /v1/holds/return:
    post:
      operationId: returnHold
      summary: Give back a hold that the host has not credited
      description: From then on the host never credits it. A hold that it has credited is untouched.
      tags: [host]
      x-roles: [admin, user, broker]
      x-body: {$ref: '#/components/schemas/Unwanted'}
      requestBody: {$ref: '#/components/requestBodies/Signed'}
      responses:
        '200':
          description: Done.
          content: {application/json: {schema: {$ref: '#/components/schemas/Refund'}}}
        default: {$ref: '#/components/responses/Refused'}
  /v1/events:
    post:
      operationId: listEvents
      summary: List the sender's events, oldest first
      tags: [host]
      x-roles: [admin, user, broker]
      x-body: {$ref: '#/components/schemas/EventQuery'}
      requestBody: {$ref: '#/components/requestBodies/Signed'}
      responses:
        '200':
          description: Done.
          content: {application/json: {schema: {$ref: '#/components/schemas/Events'}}}
        default: {$ref: '#/components/responses/Refused'}
  /v1/accounts/set-minimum:
    post:
      operationId: setMinimum
      summary: State the least memory that an account needs
      tags: [host]
      x-roles: [admin, user, broker]
      x-body: {$ref: '#/components/schemas/NewMinimum'}
      requestBody: {$ref: '#/components/requestBodies/Signed'}
      responses:
        '200':
          description: Done.
          content: {application/json: {schema: {$ref: '#/components/schemas/AccountStatus'}}}
        default: {$ref: '#/components/responses/Refused'}
  /v1/drain:
    post:
      operationId: drain
      summary: Close the host and refund its tenants, or open it again
      tags: [host]
      x-roles: [admin]
      x-body: {$ref: '#/components/schemas/Drain'}
      requestBody: {$ref: '#/components/requestBodies/Signed'}
      responses:
        '200':
          description: Done.
          content: {application/json: {schema: {$ref: '#/components/schemas/Drained'}}}
        default: {$ref: '#/components/responses/Refused'}
  /v1/vms/reset:
    post:
      operationId: resetVm
      summary: Erase a VM's files and boot it afresh
      tags: [host]
      x-roles: [admin, user, broker]
      x-body: {$ref: '#/components/schemas/Reset'}
      requestBody: {$ref: '#/components/requestBodies/Signed'}
      responses:
        '200':
          description: Done.
          content: {application/json: {schema: {$ref: '#/components/schemas/AccountStatus'}}}
        default: {$ref: '#/components/responses/Refused'}
  /v1/vms/start:
    post:
      operationId: startVm
      summary: Boot a stopped VM
      tags: [host]
      x-roles: [admin, user, broker]
      x-body: {$ref: '#/components/schemas/Target'}
      requestBody: {$ref: '#/components/requestBodies/Signed'}
      responses:
        '200':
          description: Done.
          content: {application/json: {schema: {$ref: '#/components/schemas/AccountStatus'}}}
        default: {$ref: '#/components/responses/Refused'}
  /v1/vms/stop:
    post:
      operationId: stopVm
      summary: End a VM's processes and keep its files
      tags: [host]
      x-roles: [admin, user, broker]
      x-body: {$ref: '#/components/schemas/Target'}
      requestBody: {$ref: '#/components/requestBodies/Signed'}
      responses:
        '200':
          description: Done.
          content: {application/json: {schema: {$ref: '#/components/schemas/AccountStatus'}}}
        default: {$ref: '#/components/responses/Refused'}
  /v1/accounts/renew:
    post:
      operationId: renewAccount
      summary: Keep a leased account alive, and read it
      tags: [host]
      x-roles: [admin, user, broker]
      x-body: {$ref: '#/components/schemas/Target'}
      requestBody: {$ref: '#/components/requestBodies/Signed'}
      responses:
        '200':
          description: Done.
          content: {application/json: {schema: {$ref: '#/components/schemas/AccountStatus'}}}
        default: {$ref: '#/components/responses/Refused'}
  /v1/prices:
    post:
      operationId: prices
      summary: Read the statistics and the history of a resource's price
      tags: [host]
      x-roles: [admin, user, broker]
      x-body: {$ref: '#/components/schemas/PriceHistoryQuery'}
      requestBody: {$ref: '#/components/requestBodies/Signed'}
      responses:
        '200':
          description: Done.
          content: {application/json: {schema: {$ref: '#/components/schemas/PriceHistory'}}}
        default: {$ref: '#/components/responses/Refused'}
  /v1/brokers/announce:
    post:
      operationId: announceBroker
      summary: Say where a broker listens
      tags: [bank]
      x-roles: [broker]
      x-body: {$ref: '#/components/schemas/Endpoint'}
      requestBody: {$ref: '#/components/requestBodies/Signed'}
      responses:
        '200':
          description: Done.
          content: {application/json: {schema: {$ref: '#/components/schemas/Empty'}}}
        default: {$ref: '#/components/responses/Refused'}
  /v1/brokers/list:
    post:
      operationId: listBrokers
      summary: List the market's brokers
      tags: [bank]
      x-roles: [admin, user, host, broker, sls]
      x-body: {$ref: '#/components/schemas/Empty'}
      requestBody: {$ref: '#/components/requestBodies/Signed'}
      responses:
        '200':
          description: Done.
          content: {application/json: {schema: {$ref: '#/components/schemas/BrokerList'}}}
        default: {$ref: '#/components/responses/Refused'}
  /v1/holds/list:
    post:
      operationId: holdStates
      summary: Ask how some of the sender's holds stand
      tags: [bank]
      x-roles: [admin, user, host, broker, sls]
      x-body: {$ref: '#/components/schemas/HoldQuery'}
      requestBody: {$ref: '#/components/requestBodies/Signed'}
      responses:
        '200':
          description: Done.
          content: {application/json: {schema: {$ref: '#/components/schemas/HoldStates'}}}
        default: {$ref: '#/components/responses/Refused'}
  /v1/jobs/boost:
    post:
      operationId: boostJob
      summary: Add a token's credits to a job's budget
      tags: [broker]
      x-roles: [admin, user, guest]
      x-body: {$ref: '#/components/schemas/Boost'}
      requestBody: {$ref: '#/components/requestBodies/Signed'}
      responses:
        '200':
          description: Done.
          content: {application/json: {schema: {$ref: '#/components/schemas/JobStatus'}}}
        default: {$ref: '#/components/responses/Refused'}
  /v1/jobs/cancel:
    post:
      operationId: cancelJob
      summary: End a job and refund what is left
      tags: [broker]
      x-roles: [admin, user, guest]
      x-body: {$ref: '#/components/schemas/JobRef'}
      requestBody: {$ref: '#/components/requestBodies/Signed'}
      responses:
        '200':
          description: Done.
          content: {application/json: {schema: {$ref: '#/components/schemas/JobStatus'}}}
        default: {$ref: '#/components/responses/Refused'}
  /v1/jobs/events:
    post:
      operationId: jobEvents
      summary: Read a job's events
      tags: [broker]
      x-roles: [admin, user, guest]
      x-body: {$ref: '#/components/schemas/JobEventQuery'}
      requestBody: {$ref: '#/components/requestBodies/Signed'}
      responses:
        '200':
          description: Done.
          content: {application/json: {schema: {$ref: '#/components/schemas/JobEvents'}}}
        default: {$ref: '#/components/responses/Refused'}
  /v1/jobs/list:
    post:
      operationId: listJobs
      summary: List jobs, newest first
      tags: [broker]
      x-roles: [admin, user, guest]
      x-body: {$ref: '#/components/schemas/JobQuery'}
      requestBody: {$ref: '#/components/requestBodies/Signed'}
      responses:
        '200':
          description: Done.
          content: {application/json: {schema: {$ref: '#/components/schemas/Jobs'}}}
        default: {$ref: '#/components/responses/Refused'}
  /v1/jobs/logs:
    post:
      operationId: jobLogs
      summary: Read tasks' logs from given places
      tags: [broker]
      x-roles: [admin, user, guest]
      x-body: {$ref: '#/components/schemas/LogQuery'}
      requestBody: {$ref: '#/components/requestBodies/Signed'}
      responses:
        '200':
          description: Done.
          content: {application/json: {schema: {$ref: '#/components/schemas/Logs'}}}
        default: {$ref: '#/components/responses/Refused'}
  /v1/jobs/spec:
    post:
      operationId: jobSpec
      summary: Read what a job does
      tags: [broker]
      x-roles: [admin, user, guest]
      x-body: {$ref: '#/components/schemas/JobRef'}
      requestBody: {$ref: '#/components/requestBodies/Signed'}
      responses:
        '200':
          description: Done.
          content: {application/json: {schema: {$ref: '#/components/schemas/JobSpec'}}}
        default: {$ref: '#/components/responses/Refused'}
  /v1/jobs/status:
    post:
      operationId: jobStatus
      summary: Ask how a job stands
      tags: [broker]
      x-roles: [admin, user, guest]
      x-body: {$ref: '#/components/schemas/JobRef'}
      requestBody: {$ref: '#/components/requestBodies/Signed'}
      responses:
        '200':
          description: Done.
          content: {application/json: {schema: {$ref: '#/components/schemas/JobStatus'}}}
        default: {$ref: '#/components/responses/Refused'}
  /v1/jobs/submit:
    post:
      operationId: submitJob
      summary: Submit a job with a token
      tags: [broker]
      x-roles: [admin, user, guest]
      x-body: {$ref: '#/components/schemas/Submission'}
      requestBody: {$ref: '#/components/requestBodies/Signed'}
      responses:
        '200':
          description: Done.
          content: {application/json: {schema: {$ref: '#/components/schemas/JobStatus'}}}
        default: {$ref: '#/components/responses/Refused'}
  /v1/jobs/tasks:
    post:
      operationId: jobTasks
      summary: List a job's tasks
      tags: [broker]
      x-roles: [admin, user, guest]
      x-body: {$ref: '#/components/schemas/TaskQuery'}
      requestBody: {$ref: '#/components/requestBodies/Signed'}
      responses:
        '200':
          description: Done.
          content: {application/json: {schema: {$ref: '#/components/schemas/Tasks'}}}
        default: {$ref: '#/components/responses/Refused'}
  /v1/tokens/return:
    post:
      operationId: returnToken
      summary: Give back the credits of the sender's unused token
      tags: [broker]
      x-roles: [admin, user, guest]
      x-body: {$ref: '#/components/schemas/UnusedToken'}
      requestBody: {$ref: '#/components/requestBodies/Signed'}
      responses:
        '200':
          description: Done.
          content: {application/json: {schema: {$ref: '#/components/schemas/Empty'}}}
        default: {$ref: '#/components/responses/Refused'}
  /v1/ssh:
    get:
      operationId: ssh
      summary: Open a tunnel to a VM's ssh server
      tags: [host]
      x-roles: [admin, user, broker]
      x-body: {$ref: '#/components/schemas/Target'}
      parameters:
        - {name: Upgrade, in: header, required: true, schema: {type: string, enum: [tycoon-tunnel]}}
        - {$ref: '#/components/parameters/Request'}
      responses:
        '101':
          description: The connection carries ssh from here on.
          headers:
            Tycoon-Answer:
              description: The Envelope of a VmKey.
              schema: {$ref: '#/components/schemas/Bytes'}
        default: {$ref: '#/components/responses/Refused'}
  /v1/jobs/inputs:
    put:
      operationId: putInputs
      summary: Send a job's folder, after which it starts
      tags: [broker]
      x-roles: [admin, user, guest]
      x-body: {$ref: '#/components/schemas/JobRef'}
      parameters:
        - {$ref: '#/components/parameters/Request'}
      requestBody:
        content: {application/x-tar: {schema: {type: string, format: binary}}}
      responses:
        '200':
          description: Done.
          content: {application/json: {schema: {$ref: '#/components/schemas/JobStatus'}}}
        default: {$ref: '#/components/responses/Refused'}
  /v1/jobs/outputs:
    get:
      operationId: getOutputs
      summary: Fetch a job's logs and outputs as they stand
      tags: [broker]
      x-roles: [admin, user, guest]
      x-body: {$ref: '#/components/schemas/JobRef'}
      parameters:
        - {$ref: '#/components/parameters/Request'}
      responses:
        '200':
          description: For each task, INDEX/stdout and INDEX/stderr unless they are empty, and its outputs under INDEX/files/.
          content: {application/x-tar: {schema: {type: string, format: binary}}}
        default: {$ref: '#/components/responses/Refused'}
  /v1/audit:
    post:
      operationId: audit
      summary: Replay the ledger, or ask how far that has come
      tags: [bank]
      x-roles: [admin]
      x-body: {$ref: '#/components/schemas/Empty'}
      requestBody: {$ref: '#/components/requestBodies/Signed'}
      responses:
        '200':
          description: Done.
          content: {application/json: {schema: {$ref: '#/components/schemas/AuditReport'}}}
        default: {$ref: '#/components/responses/Refused'}
  /v1/audit/last:
    post:
      operationId: lastAudit
      summary: Get the report of the last replay
      tags: [bank]
      x-roles: [admin]
      x-body: {$ref: '#/components/schemas/Empty'}
      requestBody: {$ref: '#/components/requestBodies/Signed'}
      responses:
        '200':
          description: Done.
          content: {application/json: {schema: {$ref: '#/components/schemas/LastAudit'}}}
        default: {$ref: '#/components/responses/Refused'}
  /v1/blocks/list:
    post:
      operationId: headers
      summary: List signed block headers
      tags: [bank]
      x-roles: [admin, user, host, broker, sls]
      x-body: {$ref: '#/components/schemas/HeaderQuery'}
      requestBody: {$ref: '#/components/requestBodies/Signed'}
      responses:
        '200':
          description: Done.
          content: {application/json: {schema: {$ref: '#/components/schemas/Headers'}}}
        default: {$ref: '#/components/responses/Refused'}
  /v1/bulletin:
    post:
      operationId: bulletin
      summary: Get the keys of the bank and the revoked keys of members
      tags: [bank]
      x-roles: [admin, user, host, broker, sls]
      x-body: {$ref: '#/components/schemas/BulletinQuery'}
      requestBody: {$ref: '#/components/requestBodies/Signed'}
      responses:
        '200':
          description: Done.
          content: {application/json: {schema: {$ref: '#/components/schemas/BulletinAnswer'}}}
        default: {$ref: '#/components/responses/Refused'}
  /v1/holds/open:
    post:
      operationId: openHolds
      summary: List the open holds for hosts
      tags: [bank]
      x-roles: [admin]
      x-body: {$ref: '#/components/schemas/OpenHoldQuery'}
      requestBody: {$ref: '#/components/requestBodies/Signed'}
      responses:
        '200':
          description: Done.
          content: {application/json: {schema: {$ref: '#/components/schemas/OpenHolds'}}}
        default: {$ref: '#/components/responses/Refused'}
  /v1/holds/report:
    post:
      operationId: reportHolds
      summary: Report how holds stand at the host
      tags: [host]
      x-roles: [admin]
      x-body: {$ref: '#/components/schemas/ReportQuery'}
      requestBody: {$ref: '#/components/requestBodies/Signed'}
      responses:
        '200':
          description: Done.
          content: {application/json: {schema: {$ref: '#/components/schemas/HoldReports'}}}
        default: {$ref: '#/components/responses/Refused'}
  /v1/keys/replace:
    post:
      operationId: replaceKey
      summary: Open an invite by which a member takes a new key
      tags: [bank]
      x-roles: [admin, user, host, broker, sls]
      x-body: {$ref: '#/components/schemas/Replacement'}
      requestBody: {$ref: '#/components/requestBodies/Signed'}
      responses:
        '200':
          description: Done.
          content: {application/json: {schema: {$ref: '#/components/schemas/Replacing'}}}
        default: {$ref: '#/components/responses/Refused'}
  /v1/keys/revoke:
    post:
      operationId: revoke
      summary: Revoke the key of a member
      tags: [bank]
      x-roles: [admin]
      x-body: {$ref: '#/components/schemas/Subject'}
      requestBody: {$ref: '#/components/requestBodies/Signed'}
      responses:
        '200':
          description: Done.
          content: {application/json: {schema: {$ref: '#/components/schemas/Barred'}}}
        default: {$ref: '#/components/responses/Refused'}
  /v1/owners/set:
    post:
      operationId: setOwner
      summary: Say who owns some hosts
      tags: [bank]
      x-roles: [admin]
      x-body: {$ref: '#/components/schemas/Ownership'}
      requestBody: {$ref: '#/components/requestBodies/Signed'}
      responses:
        '200':
          description: Done.
          content: {application/json: {schema: {$ref: '#/components/schemas/Empty'}}}
        default: {$ref: '#/components/responses/Refused'}
  /v1/policy/get:
    post:
      operationId: economy
      summary: Get the policy and the money supply
      tags: [bank]
      x-roles: [admin, user, host, broker, sls]
      x-body: {$ref: '#/components/schemas/Empty'}
      requestBody: {$ref: '#/components/requestBodies/Signed'}
      responses:
        '200':
          description: Done.
          content: {application/json: {schema: {$ref: '#/components/schemas/Economy'}}}
        default: {$ref: '#/components/responses/Refused'}
  /v1/policy/set:
    post:
      operationId: setPolicy
      summary: Change the policy
      tags: [bank]
      x-roles: [admin]
      x-body: {$ref: '#/components/schemas/Policy'}
      requestBody: {$ref: '#/components/requestBodies/Signed'}
      responses:
        '200':
          description: Done.
          content: {application/json: {schema: {$ref: '#/components/schemas/Economy'}}}
        default: {$ref: '#/components/responses/Refused'}
  /v1/projects/add-member:
    post:
      operationId: addMember
      summary: Add a member to a project that the sender leads, or change their cap
      tags: [bank]
      x-roles: [admin, user]
      x-body: {$ref: '#/components/schemas/Seat'}
      requestBody: {$ref: '#/components/requestBodies/Signed'}
      responses:
        '200':
          description: Done.
          content: {application/json: {schema: {$ref: '#/components/schemas/Project'}}}
        default: {$ref: '#/components/responses/Refused'}
  /v1/projects/list:
    post:
      operationId: projects
      summary: List the projects that the sender is in
      tags: [bank]
      x-roles: [admin, user]
      x-body: {$ref: '#/components/schemas/Empty'}
      requestBody: {$ref: '#/components/requestBodies/Signed'}
      responses:
        '200':
          description: Done.
          content: {application/json: {schema: {$ref: '#/components/schemas/Projects'}}}
        default: {$ref: '#/components/responses/Refused'}
  /v1/projects/remove-member:
    post:
      operationId: removeMember
      summary: Take a member out of a project that the sender leads
      tags: [bank]
      x-roles: [admin, user]
      x-body: {$ref: '#/components/schemas/Departure'}
      requestBody: {$ref: '#/components/requestBodies/Signed'}
      responses:
        '200':
          description: Done.
          content: {application/json: {schema: {$ref: '#/components/schemas/Project'}}}
        default: {$ref: '#/components/responses/Refused'}
  /v1/projects/set:
    post:
      operationId: setProject
      summary: Make a project, or give it another lead
      tags: [bank]
      x-roles: [admin]
      x-body: {$ref: '#/components/schemas/Leadership'}
      requestBody: {$ref: '#/components/requestBodies/Signed'}
      responses:
        '200':
          description: Done.
          content: {application/json: {schema: {$ref: '#/components/schemas/Project'}}}
        default: {$ref: '#/components/responses/Refused'}
  /v1/retire:
    post:
      operationId: retire
      summary: Revoke a host or a broker, and return what it held
      tags: [bank]
      x-roles: [admin]
      x-body: {$ref: '#/components/schemas/Subject'}
      requestBody: {$ref: '#/components/requestBodies/Signed'}
      responses:
        '200':
          description: Done.
          content: {application/json: {schema: {$ref: '#/components/schemas/Barred'}}}
        default: {$ref: '#/components/responses/Refused'}
  /v1/usage:
    post:
      operationId: usage
      summary: Report charges and resource-hours
      tags: [bank]
      x-roles: [admin]
      x-body: {$ref: '#/components/schemas/UsageQuery'}
      requestBody: {$ref: '#/components/requestBodies/Signed'}
      responses:
        '200':
          description: Done.
          content: {application/json: {schema: {$ref: '#/components/schemas/UsageReport'}}}
        default: {$ref: '#/components/responses/Refused'}
  /v1/vms/set-keys:
    post:
      operationId: setLoginKeys
      summary: Set the keys that may log in to a VM
      tags: [host]
      x-roles: [admin, user, broker]
      x-body: {$ref: '#/components/schemas/LoginKeys'}
      requestBody: {$ref: '#/components/requestBodies/Signed'}
      responses:
        '200':
          description: Done.
          content: {application/json: {schema: {$ref: '#/components/schemas/AccountStatus'}}}
        default: {$ref: '#/components/responses/Refused'}
  /v1/queues/close:
    post:
      operationId: closeQueue
      summary: Close a queue, and return its credits
      tags: [broker]
      x-roles: [admin, user]
      x-body: {$ref: '#/components/schemas/QueueRef'}
      requestBody: {$ref: '#/components/requestBodies/Signed'}
      responses:
        '200':
          description: Done.
          content: {application/json: {schema: {$ref: '#/components/schemas/QueueStatus'}}}
        default: {$ref: '#/components/responses/Refused'}
  /v1/queues/fund:
    post:
      operationId: fundQueue
      summary: Make a queue, or add credits to one
      tags: [broker]
      x-roles: [admin, user]
      x-body: {$ref: '#/components/schemas/Contribution'}
      requestBody: {$ref: '#/components/requestBodies/Signed'}
      responses:
        '200':
          description: Done.
          content: {application/json: {schema: {$ref: '#/components/schemas/QueueStatus'}}}
        default: {$ref: '#/components/responses/Refused'}
  /v1/queues/list:
    post:
      operationId: listQueues
      summary: List queues
      tags: [broker]
      x-roles: [admin, user]
      x-body: {$ref: '#/components/schemas/Empty'}
      requestBody: {$ref: '#/components/requestBodies/Signed'}
      responses:
        '200':
          description: Done.
          content: {application/json: {schema: {$ref: '#/components/schemas/Queues'}}}
        default: {$ref: '#/components/responses/Refused'}
  /v1/queues/set:
    post:
      operationId: setQueue
      summary: Change a queue
      tags: [broker]
      x-roles: [admin, user]
      x-body: {$ref: '#/components/schemas/Amendment'}
      requestBody: {$ref: '#/components/requestBodies/Signed'}
      responses:
        '200':
          description: Done.
          content: {application/json: {schema: {$ref: '#/components/schemas/QueueStatus'}}}
        default: {$ref: '#/components/responses/Refused'}
  /v1/vacancy:
    post:
      operationId: vacancy
      summary: Tell what the host will still reserve
      tags: [host]
      x-roles: [admin, user, broker]
      x-body: {$ref: '#/components/schemas/Empty'}
      requestBody: {$ref: '#/components/requestBodies/Signed'}
      responses:
        '200':
          description: Done.
          content: {application/json: {schema: {$ref: '#/components/schemas/Vacancy'}}}
        default: {$ref: '#/components/responses/Refused'}

components:
  parameters:
    Request:
      name: Tycoon-Request
      in: header
      required: true
      description: The request's Envelope.
      schema: {$ref: '#/components/schemas/Bytes'}
  requestBodies:
    Signed:
      description: A signed Request.
      required: true
      content: {application/json: {schema: {$ref: '#/components/schemas/Envelope'}}}
  responses:
    Refused:
      description: An error, with the HTTP status of its code.
      content: {application/json: {schema: {$ref: '#/components/schemas/Problem'}}}
  schemas:
    AccountStatus:
      description: >-
        An account as its owner sees it. `reason` says why it is frozen, and the first of `notices` explains. Unless it
        is funded, the VM is erased at `files_kept_until`.
      type: object
      required: [account, cpu, cpu_time_seconds, disk, host, memory, notices, state, vm]
      properties:
        host: {$ref: '#/components/schemas/Name'}
        account: {$ref: '#/components/schemas/Name'}
        state: {$ref: '#/components/schemas/AccountStatusState'}
        reason: {$ref: '#/components/schemas/AccountStatusReason'}
        notices: {type: array, items: {type: string}}
        files_kept_until: {type: string, format: date-time}
        cpu_time_seconds: {type: number}
        cpu: {$ref: '#/components/schemas/AccountStatusPosition'}
        memory: {$ref: '#/components/schemas/AccountStatusPosition'}
        disk: {$ref: '#/components/schemas/AccountStatusPosition'}
        vm: {$ref: '#/components/schemas/AccountStatusVm'}
    AccountStatusContest:
      description: A bid of x is entitled to open * x / (x + others) of the host. A reservation has none.
      type: object
      required: [open, others]
      properties:
        others: {$ref: '#/components/schemas/Rate'}
        open: {type: number}
    AccountStatusHolding:
      description: The limit is above the entitlement while the VM borrows, and below while it lends.
      type: object
      required: [entitled_bytes, limit_bytes, used_bytes]
      properties:
        used_bytes: {type: integer, format: int64}
        entitled_bytes: {type: integer, format: int64}
        limit_bytes: {type: integer, format: int64}
    AccountStatusPosition:
      description: >-
        The account in one resource's market. `share` and `usage` are fractions of the host, and `capacity` is cores or
        bytes. In the last period all tenants paid `price` and this one paid `spending`; `spent` is all that it has
        paid.
      type: object
      required: [balance, bid, capacity, interval_seconds, price, share, spending, spent, steady, usage]
      properties:
        balance: {$ref: '#/components/schemas/Credits'}
        interval_seconds: {type: number}
        steady: {type: boolean}
        bid: {$ref: '#/components/schemas/Rate'}
        share: {type: number}
        usage: {type: number}
        capacity: {type: number}
        price: {$ref: '#/components/schemas/Rate'}
        spending: {$ref: '#/components/schemas/Rate'}
        spent: {$ref: '#/components/schemas/Credits'}
        contest: {$ref: '#/components/schemas/AccountStatusContest'}
    AccountStatusReason:
      type: string
      enum: [outbid, out_of_credit, below_reserve, owner_busy, drained]
    AccountStatusState:
      type: string
      enum: [starting, running, frozen, stopped]
    AccountStatusVm:
      description: At kill_at the VM's largest process is killed, unless it has given memory back or bid more.
      type: object
      required: [disk, kills, memory, min_memory_bytes, waiting]
      properties:
        image: {$ref: '#/components/schemas/Name'}
        memory: {$ref: '#/components/schemas/AccountStatusHolding'}
        disk: {$ref: '#/components/schemas/AccountStatusHolding'}
        min_memory_bytes: {type: integer, format: int64}
        waiting: {type: boolean}
        kill_at: {type: string, format: date-time}
        kills: {type: integer, format: int64}
        kind: {$ref: '#/components/schemas/VmKind'}
        reserved_cores: {type: number}
    Accounts:
      type: object
      required: [accounts]
      properties:
        accounts: {type: array, items: {$ref: '#/components/schemas/AccountStatus'}}
    Address:
      description: One of the places where a service of several processes listens.
      type: object
      required: [host, port]
      properties:
        host: {type: string}
        port: {type: integer, format: int32}
    Advertisement:
      description: What a host signs about itself. `certificate` holds its Certificate, and `time` is by its own clock.
      type: object
      required: [availability, certificate, cpu, disk, endpoint, host, images, memory, time]
      properties:
        host: {$ref: '#/components/schemas/Name'}
        certificate: {$ref: '#/components/schemas/Envelope'}
        endpoint: {$ref: '#/components/schemas/Endpoint'}
        time: {type: string, format: date-time}
        cpu: {$ref: '#/components/schemas/AdvertisementOffer'}
        memory: {$ref: '#/components/schemas/AdvertisementOffer'}
        disk: {$ref: '#/components/schemas/AdvertisementOffer'}
        availability: {$ref: '#/components/schemas/AdvertisementAvailability'}
        images: {type: array, items: {$ref: '#/components/schemas/Name'}}
        labels: {type: array, items: {$ref: '#/components/schemas/Name'}}
        kinds: {type: array, items: {$ref: '#/components/schemas/VmKind'}}
        reserves: {type: boolean}
    AdvertisementAvailability:
      type: string
      enum: [open, owner_busy, draining]
    AdvertisementOffer:
      description: >-
        `capacity` is cores or bytes, `price` the sum of the last period's charges, and `reserve_price` the least bid
        that the host runs.
      type: object
      required: [capacity, price, reserve_price]
      properties:
        capacity: {type: number}
        price: {$ref: '#/components/schemas/Rate'}
        reserve_price: {$ref: '#/components/schemas/Rate'}
        load: {type: number, description: The part of it that tenants used in the last period.}
    Amendment:
      description: Changes a queue that the sender owns.
      type: object
      required: [queue, setup]
      properties:
        queue: {$ref: '#/components/schemas/Name'}
        setup: {$ref: '#/components/schemas/Setup'}
    AuditReport:
      description: >-
        How far a replay of the ledger has come. Until it is finished, ask again with the same request id.
      type: object
      required: [blocks, entries, finished, started, supply]
      properties:
        started: {type: string, format: date-time}
        finished: {type: boolean}
        blocks: {type: integer, format: int64}
        entries: {type: integer, format: int64}
        supply: {$ref: '#/components/schemas/Credits'}
        fault: {type: string}
    Balance:
      type: object
      required: [available, held]
      properties:
        available: {$ref: '#/components/schemas/Credits'}
        held: {$ref: '#/components/schemas/Credits'}
        expiring: {type: array, items: {$ref: '#/components/schemas/Lot'}}
    Barred:
      description: A member whose key is now refused, and the holds for it that have gone back to their payers.
      type: object
      required: [holds, name, returned, role]
      properties:
        name: {$ref: '#/components/schemas/Name'}
        role: {$ref: '#/components/schemas/Role'}
        holds: {type: integer, format: int32}
        returned: {$ref: '#/components/schemas/Credits'}
    BlockHeader:
      description: >-
        Blocks are numbered from 1. `previous` is the hash of the previous header's payload, or zeros. `root` covers
        `size` entries, numbered on from `first_entry`.
      type: object
      required: [first_entry, number, previous, root, size, time]
      properties:
        number: {type: integer, format: int64}
        previous: {$ref: '#/components/schemas/Digest'}
        root: {$ref: '#/components/schemas/Digest'}
        first_entry: {type: integer, format: int64}
        size: {type: integer, format: int32}
        time: {type: string, format: date-time}
    Boost:
      description: More credits for a job. Without a new deadline the old one stays, unless under a tenth of the time is left; then the job gets as long again as at first.
      type: object
      required: [job, token]
      properties:
        job: {$ref: '#/components/schemas/JobId'}
        token: {$ref: '#/components/schemas/Token'}
        deadline_seconds: {type: number}
    BrokerList:
      description: The market's brokers.
      type: object
      required: [brokers]
      properties:
        brokers: {type: array, items: {$ref: '#/components/schemas/Peer'}}
    Bulletin:
      description: >-
        What every member must know in order to check the bank's signatures. It is vouched for by the bank's pinned TLS
        key.
      type: object
      required: [barred, charter, edition, revoked]
      properties:
        edition: {type: integer, format: int64}
        charter: {$ref: '#/components/schemas/Charter'}
        revoked: {type: array, items: {$ref: '#/components/schemas/Digest'}}
        barred: {type: array, items: {$ref: '#/components/schemas/Name'}}
        replicas: {type: array, items: {$ref: '#/components/schemas/Address'}}
    BulletinAnswer:
      description: The bulletin, if it has changed.
      type: object
      properties:
        bulletin: {$ref: '#/components/schemas/Bulletin'}
    BulletinQuery:
      description: Asks for the bulletin, unless it is still of this edition. Even a revoked key may.
      type: object
      required: [known]
      properties:
        known: {type: integer, format: int64}
    Bytes:
      description: Base64. Either alphabet is read.
      type: string
    Certificate:
      description: The bank's word that a key speaks for a name in a role.
      type: object
      required: [issued, key, name, role]
      properties:
        name: {$ref: '#/components/schemas/Name'}
        role: {$ref: '#/components/schemas/Role'}
        key: {$ref: '#/components/schemas/VerifyingKey'}
        issued: {type: string, format: date-time}
    Charging:
      description: When a host charges for use.
      type: string
      enum: [usage, contended]
    Charter:
      description: The bank's own history, which it keeps signed by its present key.
      type: object
      required: [gaps, keys, vouched]
      properties:
        keys: {type: array, items: {$ref: '#/components/schemas/CharterTerm'}}
        vouched: {type: array, items: {$ref: '#/components/schemas/Digest'}}
        gaps: {type: array, items: {$ref: '#/components/schemas/CharterGap'}}
    CharterGap:
      description: The entry numbers, from `first` and below `next`, that a restore from a backup has made void.
      type: object
      required: [first, next, restored]
      properties:
        first: {type: integer, format: int64}
        next: {type: integer, format: int64}
        restored: {type: string, format: date-time}
    CharterTerm:
      description: A key, which signs the blocks from this one until the next key's first.
      type: object
      required: [first_block, key]
      properties:
        key: {$ref: '#/components/schemas/VerifyingKey'}
        first_block: {type: integer, format: int64}
    Consumption:
      description: How much of a host has been used, over time.
      type: object
      required: [cpu_hours, disk_gib_hours, memory_gib_hours]
      properties:
        cpu_hours: {type: number}
        memory_gib_hours: {type: number}
        disk_gib_hours: {type: number}
    Contribution:
      description: Adds a token's credits to a queue.
      type: object
      required: [queue, token]
      properties:
        queue: {$ref: '#/components/schemas/Name'}
        token: {$ref: '#/components/schemas/Token'}
        setup: {$ref: '#/components/schemas/Setup'}
    Credits:
      description: A plain decimal with at most nine places, such as 0.25.
      type: string
    Departure:
      description: Takes a member out of a project. What they hold stays held, and comes back to the project.
      type: object
      required: [member, project]
      properties:
        project: {$ref: '#/components/schemas/Name'}
        member: {$ref: '#/components/schemas/Name'}
    Digest:
      description: A SHA-256 hash as 64 lower-case hex digits.
      type: string
    Dimension:
      description: What a report of usage can be divided by. Days, weeks from Monday, and months are those of UTC.
      type: string
      enum: [user, project, host, day, week, month]
    Drain:
      description: How long tenants run on before they are refunded. Without a notice, the host opens again.
      type: object
      properties:
        notice_seconds: {type: number}
    Drained:
      description: A host that is open has no refunds_at.
      type: object
      required: [accounts, host]
      properties:
        host: {$ref: '#/components/schemas/Name'}
        accounts: {type: integer, format: int32}
        refunds_at: {type: string, format: date-time}
    Economy:
      description: The policy in force.
      type: object
      required: [policy, supply, treasury]
      properties:
        policy: {$ref: '#/components/schemas/Policy'}
        next: {type: string, format: date-time}
        supply: {$ref: '#/components/schemas/Credits'}
        treasury: {$ref: '#/components/schemas/Credits'}
    Empty:
      type: object
    Endpoint:
      description: >-
        `address` is a DNS name or an IP address, and `pin` the hash of the TLS key's SubjectPublicKeyInfo.
      type: object
      required: [address, pin, port]
      properties:
        address: {type: string}
        port: {type: integer, format: int32}
        pin: {$ref: '#/components/schemas/Digest'}
        others: {type: array, items: {$ref: '#/components/schemas/Address'}}
    Entry:
      description: One line of the ledger, numbered from 1. `hold` is the hold that a settlement or a release draws on.
      type: object
      required: [amount, kind, number, payee, payer, time, version]
      properties:
        version: {type: integer, format: int32}
        number: {type: integer, format: int64}
        time: {type: string, format: date-time}
        kind: {$ref: '#/components/schemas/EntryKind'}
        payer: {$ref: '#/components/schemas/Name'}
        payee: {$ref: '#/components/schemas/Name'}
        amount: {$ref: '#/components/schemas/Credits'}
        hold: {type: integer, format: int64}
        memo: {type: string}
        expires: {type: string, format: date-time}
        project: {$ref: '#/components/schemas/Name'}
        origin: {type: integer, format: int64}
    EntryKind:
      type: string
      enum: [grant, transfer, hold, settle, release, refund, income, tax, earnings, lapse]
    Envelope:
      description: A DSSE envelope.
      type: object
      required: [payload, payloadType, signatures]
      properties:
        payloadType: {type: string}
        payload: {$ref: '#/components/schemas/Bytes'}
        signatures: {type: array, items: {$ref: '#/components/schemas/EnvelopeSignature'}}
    EnvelopeSignature:
      type: object
      required: [sig]
      properties:
        keyid: {type: string}
        sig: {$ref: '#/components/schemas/Bytes'}
    ErrorCode:
      description: >-
        protocol.md explains each. `unreachable`, `no_answer` and `local` arise in clients and are never sent.
      type: string
      enum: [invalid_request, bad_receipt, bad_invite, bad_token, bad_signature, misaddressed, clock_skew, revoked,
        forbidden, not_found, no_account, already_exists, id_reused, receipt_used, token_used, stale,
        insufficient_funds, limit_reached, not_running, vm_failed, too_large, busy, internal, unavailable, unreachable,
        no_answer, local]
    Event:
      description: >-
        `number` is consecutive among one owner's events on the host.
      type: object
      required: [account, kind, message, number, time]
      properties:
        number: {type: integer, format: int64}
        time: {type: string, format: date-time}
        account: {$ref: '#/components/schemas/Name'}
        kind: {$ref: '#/components/schemas/EventKind'}
        message: {type: string}
    EventKind:
      type: string
      enum: [created, funded, low_credit, frozen, thawed, stopped, restarted, reset, memory_warning, killed, draining, refunded, deleted]
    EventQuery:
      description: Asks for events numbered above `after`.
      type: object
      required: [after, limit]
      properties:
        after: {type: integer, format: int64}
        limit: {type: integer, format: int32}
    Events:
      type: object
      required: [events]
      properties:
        events: {type: array, items: {$ref: '#/components/schemas/Event'}}
    Funding:
      type: object
      required: [account, pace, receipt]
      properties:
        account: {$ref: '#/components/schemas/Name'}
        receipt: {$ref: '#/components/schemas/Receipt'}
        pace: {$ref: '#/components/schemas/Pace'}
    Guarantee:
      description: >-
        A promise that is asked for a job's deadline. The job's time limit is taken as the time of each task.
      type: object
      required: [confidence, kind, prefer]
      properties:
        kind: {$ref: '#/components/schemas/GuaranteeKind'}
        confidence: {type: number}
        prefer: {$ref: '#/components/schemas/GuaranteePreference'}
    GuaranteeKind:
      type: string
      enum: [statistical, reserved]
    GuaranteePreference:
      description: Which to take, of the ways to finish within both the budget and the deadline.
      type: string
      enum: [cheapest, soonest]
    HeaderQuery:
      description: Asks for up to 1,000 signed headers, from a block on.
      type: object
      required: [from]
      properties:
        from: {type: integer, format: int64}
    Headers:
      description: Signed `BlockHeader`s, in order.
      type: object
      required: [headers]
      properties:
        headers: {type: array, items: {$ref: '#/components/schemas/Envelope'}}
    History:
      type: object
      required: [entries]
      properties:
        entries: {type: array, items: {$ref: '#/components/schemas/Entry'}}
    HistoryQuery:
      description: Asks for entries numbered below `before`.
      type: object
      required: [limit]
      properties:
        before: {type: integer, format: int64}
        limit: {type: integer, format: int32}
        project: {$ref: '#/components/schemas/Name'}
    HoldQuery:
      description: Holds by number.
      type: object
      required: [holds]
      properties:
        holds: {type: array, items: {type: integer, format: int64}}
    HoldReport:
      description: A hold as its host has it.
      type: object
      required: [amount, closed, hold, told, total]
      properties:
        hold: {type: integer, format: int64}
        amount: {$ref: '#/components/schemas/Credits'}
        total: {$ref: '#/components/schemas/Credits'}
        closed: {type: boolean}
        told: {type: boolean}
    HoldReports:
      description: Those of the holds asked for that the host has been shown, in order.
      type: object
      required: [holds]
      properties:
        holds: {type: array, items: {$ref: '#/components/schemas/HoldReport'}}
    HoldState:
      description: How much of a hold has gone to its payee, and how much back.
      type: object
      required: [amount, hold, refunded, released, settled]
      properties:
        hold: {type: integer, format: int64}
        amount: {$ref: '#/components/schemas/Credits'}
        settled: {$ref: '#/components/schemas/Credits'}
        released: {$ref: '#/components/schemas/Credits'}
        refunded: {$ref: '#/components/schemas/Credits'}
    HoldStates:
      description: Those of the holds whose payer or payee the sender is.
      type: object
      required: [holds]
      properties:
        holds: {type: array, items: {$ref: '#/components/schemas/HoldState'}}
    HostFilter:
      description: What a host must have. `max_cpu_price` bounds both its price and its reserve price.
      type: object
      required: [labels]
      properties:
        min_cores: {type: number}
        min_memory_bytes: {type: integer, format: int64}
        min_disk_bytes: {type: integer, format: int64}
        max_cpu_price: {$ref: '#/components/schemas/Rate'}
        labels: {type: array, items: {$ref: '#/components/schemas/Name'}}
    HostOrder:
      description: By name, or with the most cores for the price first.
      type: string
      enum: [name, value]
    HostPage:
      description: If there are more hosts, `next` and `next_value` are the `after` and `after_value` of the query for them.
      type: object
      required: [hosts]
      properties:
        hosts: {type: array, items: {$ref: '#/components/schemas/Listing'}}
        next: {$ref: '#/components/schemas/Name'}
        next_value: {type: number}
    HostQuery:
      description: Asks for the hosts in `names`, or for all, that pass `filter` and sort after `after` and `after_value`.
      type: object
      required: [limit]
      properties:
        names: {type: array, items: {$ref: '#/components/schemas/Name'}}
        filter: {$ref: '#/components/schemas/HostFilter'}
        order: {$ref: '#/components/schemas/HostOrder'}
        after: {$ref: '#/components/schemas/Name'}
        after_value: {type: number}
        limit: {type: integer, format: int32}
    Invite:
      description: >-
        What follows `tycoon1-` in an invite, in base64url. `bank_key` is the fingerprint of the bank's signing key.
      type: object
      required: [bank, bank_key, name, role, secret]
      properties:
        bank: {$ref: '#/components/schemas/Endpoint'}
        bank_key: {$ref: '#/components/schemas/Digest'}
        name: {$ref: '#/components/schemas/Name'}
        role: {$ref: '#/components/schemas/Role'}
        secret: {$ref: '#/components/schemas/Bytes'}
        replaces: {type: boolean}
    Invited:
      type: object
      required: [bank, expires]
      properties:
        bank: {$ref: '#/components/schemas/Endpoint'}
        expires: {type: string, format: date-time}
    JobEvent:
      description: Something that happened to a job. Numbers are consecutive within it, from 1.
      type: object
      required: [kind, message, number, time]
      properties:
        number: {type: integer, format: int64}
        time: {type: string, format: date-time}
        kind: {$ref: '#/components/schemas/JobEventKind'}
        message: {type: string}
    JobEventKind:
      description: What happened.
      type: string
      enum: [submitted, boosted, host_added, host_left, host_lost, paused, resumed, preempted, stage_begun, ended,
        refunded]
    JobEventQuery:
      description: Asks for the events numbered above after.
      type: object
      required: [after, job, limit]
      properties:
        job: {$ref: '#/components/schemas/JobId'}
        after: {type: integer, format: int64}
        limit: {type: integer, format: int32}
    JobEvents:
      description: Oldest first.
      type: object
      required: [events]
      properties:
        events: {type: array, items: {$ref: '#/components/schemas/JobEvent'}}
    JobId:
      description: A job's number, in decimal.
      type: string
    JobQuery:
      description: Asks for jobs numbered below before. Only an admin may ask for everyone's.
      type: object
      required: [everyones, limit]
      properties:
        before: {$ref: '#/components/schemas/JobId'}
        limit: {type: integer, format: int32}
        everyones: {type: boolean}
    JobRef:
      description: Names a job.
      type: object
      required: [job]
      properties:
        job: {$ref: '#/components/schemas/JobId'}
    JobSpec:
      description: What a job does. Without an array it is one task, whose index is 0.
      type: object
      required: [program]
      properties:
        name: {type: string}
        program: {$ref: '#/components/schemas/JobSpecProgram'}
        array: {$ref: '#/components/schemas/TaskArray'}
        needs: {$ref: '#/components/schemas/JobSpecNeeds'}
        results: {$ref: '#/components/schemas/JobSpecResults'}
        faults: {$ref: '#/components/schemas/JobSpecFaults'}
        stages: {type: array, items: {$ref: '#/components/schemas/Stage'}}
    JobSpecFact:
      description: What is known only when a task starts.
      type: string
      enum: [job_id, task_index, host, folder]
    JobSpecFaults:
      description: By default no retries, no time limit, backups, and a day's wait for a boost.
      type: object
      required: [backups, retries, wait_for_boost_seconds]
      properties:
        retries: {type: integer, format: int32}
        time_limit_seconds: {type: number}
        backups: {type: boolean}
        wait_for_boost_seconds: {type: number}
    JobSpecNeeds:
      description: What each task needs. By default one CPU, and no stated memory.
      type: object
      required: [cpus, labels, memory_bytes]
      properties:
        cpus: {type: integer, format: int32}
        memory_bytes: {type: integer, format: int64}
        image: {$ref: '#/components/schemas/Name'}
        labels: {type: array, items: {$ref: '#/components/schemas/Name'}}
        kind: {$ref: '#/components/schemas/VmKind'}
    JobSpecProgram:
      description: A program and its arguments, which no shell reads; or a script, whose arguments the command is.
      type: object
      required: [command, environment]
      properties:
        command: {type: array, items: {type: string}}
        script: {type: string}
        setup: {type: string}
        stdin: {type: string}
        environment: {type: array, items: {$ref: '#/components/schemas/JobSpecVariable'}}
    JobSpecResults:
      description: Which of the files that a task made or changed are kept; with no outputs, all are.
      type: object
      required: [joined, outputs]
      properties:
        outputs: {type: array, items: {type: string}}
        stdout: {type: string}
        stderr: {type: string}
        joined: {type: boolean}
    JobSpecVariable:
      description: With a fact, each {} in the value stands for that fact.
      type: object
      required: [name, value]
      properties:
        name: {type: string}
        value: {type: string}
        fact: {$ref: '#/components/schemas/JobSpecFact'}
    JobStatus:
      description: Once a job is over, budget is exactly spent plus refunded.
      type: object
      required: [budget, deadline, hosts, id, owner, rate, refunded, spent, state, submitted, tasks, unsettled]
      properties:
        id: {$ref: '#/components/schemas/JobId'}
        name: {type: string}
        owner: {$ref: '#/components/schemas/Name'}
        state: {$ref: '#/components/schemas/JobStatusState'}
        reason: {type: string}
        budget: {$ref: '#/components/schemas/Credits'}
        spent: {$ref: '#/components/schemas/Credits'}
        refunded: {$ref: '#/components/schemas/Credits'}
        unsettled: {$ref: '#/components/schemas/Credits'}
        rate: {$ref: '#/components/schemas/Rate'}
        tasks: {$ref: '#/components/schemas/JobStatusCounts'}
        submitted: {type: string, format: date-time}
        deadline: {type: string, format: date-time}
        expected_finish: {type: string, format: date-time}
        paused_until: {type: string, format: date-time}
        ended: {type: string, format: date-time}
        files_kept_until: {type: string, format: date-time}
        hosts: {type: array, items: {$ref: '#/components/schemas/JobStatusHost'}}
        queue: {$ref: '#/components/schemas/Name'}
        preemption: {$ref: '#/components/schemas/JobStatusPreemption'}
        stage: {$ref: '#/components/schemas/Name'}
        guarantee: {$ref: '#/components/schemas/GuaranteeKind'}
    JobStatusCounts:
      description: Where the tasks stand.
      type: object
      required: [cancelled, done, failed, running, total, waiting]
      properties:
        total: {type: integer, format: int32}
        waiting: {type: integer, format: int32}
        running: {type: integer, format: int32}
        done: {type: integer, format: int32}
        failed: {type: integer, format: int32}
        cancelled: {type: integer, format: int32}
    JobStatusHost:
      description: One of the job's VMs.
      type: object
      required: [bid, doing, finished, host, running, share]
      properties:
        host: {$ref: '#/components/schemas/Name'}
        doing: {type: string}
        bid: {$ref: '#/components/schemas/Rate'}
        share: {type: number}
        running: {type: integer, format: int32}
        finished: {type: integer, format: int32}
    JobStatusPreemption:
      description: How often its tasks have made way for others.
      type: object
      required: [killed, suspended, work_lost_seconds]
      properties:
        suspended: {type: integer, format: int32}
        killed: {type: integer, format: int32}
        work_lost_seconds: {type: number}
    JobStatusState:
      description: The last three are final.
      type: string
      enum: [staging, waiting, running, paused, refunding, done, failed, cancelled]
    Jobs:
      description: Newest first, each without its hosts.
      type: object
      required: [jobs]
      properties:
        jobs: {type: array, items: {$ref: '#/components/schemas/JobStatus'}}
    Join:
      type: object
      required: [key, secret]
      properties:
        secret: {$ref: '#/components/schemas/Bytes'}
        key: {$ref: '#/components/schemas/VerifyingKey'}
    Joined:
      description: >-
        `certificate` holds a Certificate. Check `bank_key` against the invite's fingerprint.
      type: object
      required: [bank_key, certificate]
      properties:
        certificate: {$ref: '#/components/schemas/Envelope'}
        bank_key: {$ref: '#/components/schemas/VerifyingKey'}
        bulletin: {$ref: '#/components/schemas/Bulletin'}
    LastAudit:
      description: The last replay that the running bank finished, if it has made any.
      type: object
      properties:
        report: {$ref: '#/components/schemas/AuditReport'}
    Leadership:
      description: Makes a project, or gives one another lead.
      type: object
      required: [lead, project]
      properties:
        project: {$ref: '#/components/schemas/Name'}
        lead: {$ref: '#/components/schemas/Name'}
    Lease:
      type: object
      required: [expires_after_seconds, renew_after_seconds]
      properties:
        renew_after_seconds: {type: number}
        expires_after_seconds: {type: number}
        early_after_seconds: {type: number}
    Listing:
      description: A signed Advertisement, and how long ago the SLS got it.
      type: object
      required: [advertisement, age_seconds]
      properties:
        advertisement: {$ref: '#/components/schemas/Envelope'}
        age_seconds: {type: number}
    LogChunk:
      description: What follows one place. It is complete when the task has its result and nothing is left.
      type: object
      required: [complete, next, stderr, stdout]
      properties:
        stdout: {$ref: '#/components/schemas/Bytes'}
        stderr: {$ref: '#/components/schemas/Bytes'}
        next: {$ref: '#/components/schemas/LogPlace'}
        complete: {type: boolean}
    LogPlace:
      description: A place in a task's logs, or without a task in the set-up step's. The offsets count only while the attempt is the task's.
      type: object
      required: [stderr_offset, stdout_offset]
      properties:
        task: {type: integer, format: int32}
        attempt: {type: integer, format: int64}
        stdout_offset: {type: integer, format: int64}
        stderr_offset: {type: integer, format: int64}
    LogQuery:
      description: Places to read on from.
      type: object
      required: [job, places]
      properties:
        job: {$ref: '#/components/schemas/JobId'}
        places: {type: array, items: {$ref: '#/components/schemas/LogPlace'}}
    LoginKeys:
      description: Sets the keys that may log in to a VM, which restarts if it is up and they are new.
      type: object
      required: [account, keys]
      properties:
        account: {$ref: '#/components/schemas/Name'}
        keys: {type: array, items: {$ref: '#/components/schemas/SshKey'}}
    Logs:
      description: A chunk for each place, ending early at 1 MiB.
      type: object
      required: [chunks]
      properties:
        chunks: {type: array, items: {$ref: '#/components/schemas/LogChunk'}}
    Lot:
      description: Granted credits that go back to the mint unless they are spent by a time.
      type: object
      required: [amount, expires]
      properties:
        amount: {$ref: '#/components/schemas/Credits'}
        expires: {type: string, format: date-time}
    Name:
      description: 1 to 32 of a-z, 0-9, - and _, starting with a letter or a digit.
      type: string
    NewAccount:
      description: >-
        `receipt` is of a hold for exactly the bids' total.
      type: object
      required: [account, bids, login_keys, receipt]
      properties:
        account: {$ref: '#/components/schemas/Name'}
        receipt: {$ref: '#/components/schemas/Receipt'}
        bids: {$ref: '#/components/schemas/OpeningBids'}
        login_keys: {type: array, items: {$ref: '#/components/schemas/SshKey'}}
        image: {$ref: '#/components/schemas/Name'}
        min_memory_bytes: {type: integer, format: int64}
        lease_seconds: {type: number}
        kind: {$ref: '#/components/schemas/VmKind'}
        reserved_cores: {type: number}
    NewHolds:
      type: object
      required: [holds]
      properties:
        holds: {type: array, items: {$ref: '#/components/schemas/Payment'}}
    NewInterval:
      type: object
      required: [account, pace]
      properties:
        account: {$ref: '#/components/schemas/Name'}
        pace: {$ref: '#/components/schemas/Pace'}
    NewInvite:
      description: >-
        `credits` are granted on joining.
      type: object
      required: [credits, lifetime_seconds, name, role, secret_hash]
      properties:
        name: {$ref: '#/components/schemas/Name'}
        role: {$ref: '#/components/schemas/Role'}
        credits: {$ref: '#/components/schemas/Credits'}
        lifetime_seconds: {type: number}
        secret_hash: {$ref: '#/components/schemas/Digest'}
    NewMinimum:
      description: 0 removes the minimum.
      type: object
      required: [account, memory_bytes]
      properties:
        account: {$ref: '#/components/schemas/Name'}
        memory_bytes: {type: integer, format: int64}
    NewTransfers:
      description: None may have an origin.
      type: object
      required: [transfers]
      properties:
        transfers: {type: array, items: {$ref: '#/components/schemas/Payment'}}
    Occupant:
      description: One of a queue's jobs, and its tasks.
      type: object
      required: [job, owner, rate, running, suspended, waiting]
      properties:
        job: {$ref: '#/components/schemas/JobId'}
        owner: {$ref: '#/components/schemas/Name'}
        pool: {$ref: '#/components/schemas/Name'}
        running: {type: integer, format: int32}
        suspended: {type: integer, format: int32}
        waiting: {type: integer, format: int32}
        rate: {$ref: '#/components/schemas/Rate'}
    OpenHold:
      description: A hold of which something is left.
      type: object
      required: [hold, host]
      properties:
        hold: {type: integer, format: int64}
        host: {$ref: '#/components/schemas/Name'}
    OpenHoldQuery:
      description: Asks for up to 1,000 open holds for hosts, numbered above a hold.
      type: object
      required: [after]
      properties:
        after: {type: integer, format: int64}
    OpenHolds:
      description: Open holds, in order.
      type: object
      required: [holds]
      properties:
        holds: {type: array, items: {$ref: '#/components/schemas/OpenHold'}}
    OpeningBids:
      type: object
      required: [cpu, disk, interval_seconds, memory, steady]
      properties:
        cpu: {$ref: '#/components/schemas/Credits'}
        memory: {$ref: '#/components/schemas/Credits'}
        disk: {$ref: '#/components/schemas/Credits'}
        interval_seconds: {type: number}
        steady: {type: boolean}
    Ordering:
      type: string
      enum: [fifo, fair, deadline]
    Ownership:
      description: >-
        Whose some hosts' earnings are in a closed loop: a user's or a project's.
      type: object
      required: [hosts, owner]
      properties:
        hosts: {type: array, items: {$ref: '#/components/schemas/Name'}}
        owner: {$ref: '#/components/schemas/Name'}
    Pace:
      description: >-
        How fast to spend a balance. Without `steady`, the bid stays of the kind that it is. It never overrides a pace
        that was `decided` later.
      type: object
      required: [decided, interval_seconds, resource]
      properties:
        resource: {$ref: '#/components/schemas/Resource'}
        interval_seconds: {type: number}
        steady: {type: boolean}
        decided: {type: string, format: date-time}
    Payment:
      type: object
      required: [amount, payee]
      properties:
        payee: {$ref: '#/components/schemas/Name'}
        amount: {$ref: '#/components/schemas/Credits'}
        memo: {type: string}
        lifetime_seconds: {type: number}
        project: {$ref: '#/components/schemas/Name'}
        origin: {type: integer, format: int64}
    Peer:
      type: object
      required: [endpoint, name]
      properties:
        name: {$ref: '#/components/schemas/Name'}
        endpoint: {$ref: '#/components/schemas/Endpoint'}
    Placement:
      description: A job's place in a queue.
      type: object
      required: [minimum, queue, weight]
      properties:
        queue: {$ref: '#/components/schemas/Name'}
        pool: {$ref: '#/components/schemas/Name'}
        weight: {type: number}
        minimum: {type: integer, format: int32}
    Policy:
      description: How credits enter and circulate.
      type: object
      required: [income, loop, period_seconds, starting_grant]
      properties:
        loop: {$ref: '#/components/schemas/PolicyLoop'}
        period_seconds: {type: number}
        income: {$ref: '#/components/schemas/Credits'}
        starting_grant: {$ref: '#/components/schemas/Credits'}
        tax: {$ref: '#/components/schemas/PolicyTax'}
    PolicyLoop:
      description: Where hosts' earnings go.
      type: string
      enum: [none, open, closed]
    PolicyTax:
      description: Takes, each period, a percentage of the available and held credits above a sum.
      type: object
      required: [above, percent]
      properties:
        percent: {type: number}
        above: {$ref: '#/components/schemas/Credits'}
    PriceHistory:
      description: What one resource has cost on a host. It is made of the public price alone.
      type: object
      required: [availability, charging, offer, resource, series, statistics]
      properties:
        resource: {$ref: '#/components/schemas/Resource'}
        offer: {$ref: '#/components/schemas/AdvertisementOffer'}
        availability: {$ref: '#/components/schemas/AdvertisementAvailability'}
        charging: {$ref: '#/components/schemas/Charging'}
        statistics: {type: array, items: {$ref: '#/components/schemas/PriceStatistics'}}
        series: {type: array, items: {$ref: '#/components/schemas/PriceSeries'}}
    PriceHistoryQuery:
      description: Asks for the statistics of a price, and for the prices themselves over some windows.
      type: object
      required: [resource, series]
      properties:
        resource: {$ref: '#/components/schemas/Resource'}
        series: {type: array, items: {$ref: '#/components/schemas/PriceWindow'}}
    PriceSeries:
      description: The mean price in each slot of a window. Between two runs the price is not known.
      type: object
      required: [runs, window]
      properties:
        window: {$ref: '#/components/schemas/PriceWindow'}
        runs: {type: array, items: {$ref: '#/components/schemas/PriceSeriesRun'}}
    PriceSeriesRun:
      description: The prices of consecutive slots.
      type: object
      required: [prices, start]
      properties:
        start: {type: string, format: date-time}
        prices: {type: array, items: {$ref: '#/components/schemas/Rate'}}
    PriceStatistics:
      description: How the prices of the slots of a window are distributed. The kurtosis is the excess.
      type: object
      required: [count, deviation, kurtosis, max, mean, median, min, p10, p90, p99, skewness, window]
      properties:
        window: {$ref: '#/components/schemas/PriceWindow'}
        count: {type: integer, format: int32}
        mean: {$ref: '#/components/schemas/Rate'}
        deviation: {$ref: '#/components/schemas/Rate'}
        skewness: {type: number}
        kurtosis: {type: number}
        min: {$ref: '#/components/schemas/Rate'}
        p10: {$ref: '#/components/schemas/Rate'}
        median: {$ref: '#/components/schemas/Rate'}
        p90: {$ref: '#/components/schemas/Rate'}
        p99: {$ref: '#/components/schemas/Rate'}
        max: {$ref: '#/components/schemas/Rate'}
    PriceWindow:
      description: The last hour in slots of 10 s, the last day in slots of 300 s, or the last week in slots of 1800 s.
      type: string
      enum: [hour, day, week]
    Problem:
      type: object
      required: [cause, code, remedy]
      properties:
        code: {$ref: '#/components/schemas/ErrorCode'}
        cause: {type: string}
        remedy: {type: string}
    Project:
      description: A shared account.
      type: object
      required: [available, held, lead, members, name]
      properties:
        name: {$ref: '#/components/schemas/Name'}
        lead: {$ref: '#/components/schemas/Name'}
        available: {$ref: '#/components/schemas/Credits'}
        held: {$ref: '#/components/schemas/Credits'}
        members: {type: array, items: {$ref: '#/components/schemas/Spender'}}
    Projects:
      description: The projects that the caller is a member of; for an admin, all.
      type: object
      required: [projects]
      properties:
        projects: {type: array, items: {$ref: '#/components/schemas/Project'}}
    QueueRef:
      description: Names a queue. Closing it cancels its jobs, and returns its credits to those who paid them.
      type: object
      required: [queue]
      properties:
        queue: {$ref: '#/components/schemas/Name'}
    QueueStatus:
      description: A queue as its members see it.
      type: object
      required: [budget, closing, jobs, left, name, owner, setup, slots, spent]
      properties:
        name: {$ref: '#/components/schemas/Name'}
        owner: {$ref: '#/components/schemas/Name'}
        closing: {type: boolean}
        setup: {$ref: '#/components/schemas/Setup'}
        budget: {$ref: '#/components/schemas/Credits'}
        spent: {$ref: '#/components/schemas/Credits'}
        left: {$ref: '#/components/schemas/Credits'}
        slots: {type: integer, format: int32}
        jobs: {type: array, items: {$ref: '#/components/schemas/Occupant'}}
    Queues:
      description: The queues that the sender owns or is a member of; for an admin, all.
      type: object
      required: [queues]
      properties:
        queues: {type: array, items: {$ref: '#/components/schemas/QueueStatus'}}
    Rate:
      description: Credits a second, as a plain decimal with at most eighteen places.
      type: string
    Receipt:
      description: >-
        `entry` is the exact JSON of an Entry, `path` its way to the Merkle root, and `block` a signed BlockHeader.
      type: object
      required: [block, entry, path, version]
      properties:
        version: {type: integer, format: int32}
        entry: {$ref: '#/components/schemas/Bytes'}
        path: {type: array, items: {$ref: '#/components/schemas/Digest'}}
        block: {$ref: '#/components/schemas/Envelope'}
    ReceiptQuery:
      type: object
      required: [entry]
      properties:
        entry: {type: integer, format: int64}
    Receipts:
      description: One for each hold, in the order asked.
      type: object
      required: [receipts]
      properties:
        receipts: {type: array, items: {$ref: '#/components/schemas/Receipt'}}
    Refund:
      description: Until `settled`, the host keeps trying to tell the bank.
      type: object
      required: [returned, settled]
      properties:
        returned: {$ref: '#/components/schemas/Credits'}
        settled: {type: boolean}
    Registration:
      description: Holds the sender's signed Advertisement.
      type: object
      required: [advertisement]
      properties:
        advertisement: {$ref: '#/components/schemas/Envelope'}
    Rejection:
      type: object
      required: [hold, problem]
      properties:
        hold: {type: integer, format: int64}
        problem: {$ref: '#/components/schemas/Problem'}
    Replacement:
      description: >-
        Opens an invite by which a member takes a new key. An admin may for anyone, and others for themselves.
      type: object
      required: [lifetime_seconds, name, secret_hash]
      properties:
        name: {$ref: '#/components/schemas/Name'}
        lifetime_seconds: {type: number}
        secret_hash: {$ref: '#/components/schemas/Digest'}
    Replacing:
      description: An open invite to replace a key.
      type: object
      required: [bank, role]
      properties:
        bank: {$ref: '#/components/schemas/Endpoint'}
        role: {$ref: '#/components/schemas/Role'}
    ReportQuery:
      description: >-
        Asks how some holds stand. With none named, it asks for up to 1,000 that are open, numbered above `after`.
      type: object
      required: [after, holds]
      properties:
        holds: {type: array, items: {type: integer, format: int64}}
        after: {type: integer, format: int64}
    Request:
      description: >-
        What a sender signs. `operation` is the path, and `body` has that operation's `x-body` schema. `certificate`
        holds the sender's Certificate, and is absent only when joining.
      type: object
      required: [body, id, operation, recipient, sender, time]
      properties:
        id: {$ref: '#/components/schemas/RequestId'}
        sender: {$ref: '#/components/schemas/Name'}
        recipient: {$ref: '#/components/schemas/Name'}
        time: {type: string, format: date-time}
        operation: {type: string}
        certificate: {$ref: '#/components/schemas/Envelope'}
        body: {type: object}
    RequestId:
      description: 8 to 64 of A-Z, a-z, 0-9, - and _.
      type: string
    Reset:
      description: Without an image, the VM keeps the one that it had.
      type: object
      required: [account]
      properties:
        account: {$ref: '#/components/schemas/Name'}
        image: {$ref: '#/components/schemas/Name'}
    Resource:
      type: string
      enum: [cpu, memory, disk]
    Role:
      type: string
      enum: [admin, user, host, broker, sls, guest]
    Rules:
      type: object
      required: [max_running, order, pools, preemption]
      properties:
        order: {$ref: '#/components/schemas/Ordering'}
        max_running: {type: integer, format: int32}
        pools: {type: array, items: {$ref: '#/components/schemas/RulesPool'}}
        preemption: {$ref: '#/components/schemas/RulesPreemption'}
    RulesPool:
      type: object
      required: [max_running, minimum, name, order, weight]
      properties:
        name: {type: string}
        order: {$ref: '#/components/schemas/Ordering'}
        weight: {type: number}
        minimum: {type: integer, format: int32}
        max_running: {type: integer, format: int32}
    RulesPreemption:
      description: How often its tasks have made way for others.
      type: object
      required: [fair_timeout_seconds, max_frozen_bytes, max_suspensions, minimum_timeout_seconds]
      properties:
        minimum_timeout_seconds: {type: number}
        fair_timeout_seconds: {type: number}
        max_suspensions: {type: integer, format: int32}
        max_frozen_bytes: {type: integer, format: int64}
    Seat:
      description: Adds a member to a project, or changes their cap.
      type: object
      required: [member, project]
      properties:
        project: {$ref: '#/components/schemas/Name'}
        member: {$ref: '#/components/schemas/Name'}
        cap: {$ref: '#/components/schemas/Credits'}
    Settled:
      description: All settlements but the rejected ones are in the ledger.
      type: object
      required: [rejected]
      properties:
        rejected: {type: array, items: {$ref: '#/components/schemas/Rejection'}}
    Settlement:
      description: >-
        `total` is all that has been charged to the hold so far. `release` returns the rest to the payer.
      type: object
      required: [hold, release, total]
      properties:
        hold: {type: integer, format: int64}
        total: {$ref: '#/components/schemas/Credits'}
        release: {type: boolean}
        used: {$ref: '#/components/schemas/Consumption'}
    Settlements:
      type: object
      required: [settlements]
      properties:
        settlements: {type: array, items: {$ref: '#/components/schemas/Settlement'}}
    Setup:
      description: All about a queue that its owner may change at any time.
      type: object
      required: [members, rate, rules]
      properties:
        rate: {$ref: '#/components/schemas/Rate'}
        members: {type: array, items: {$ref: '#/components/schemas/Name'}}
        rules: {$ref: '#/components/schemas/Rules'}
    SlsList:
      type: object
      required: [services]
      properties:
        services: {type: array, items: {$ref: '#/components/schemas/Peer'}}
    Spender:
      description: A member of a project.
      type: object
      required: [drawn, name]
      properties:
        name: {$ref: '#/components/schemas/Name'}
        cap: {$ref: '#/components/schemas/Credits'}
        drawn: {$ref: '#/components/schemas/Credits'}
    SshKey:
      description: An OpenSSH public key, as its type and its base64.
      type: string
    Stage:
      description: Some of a job's tasks, which start when all those before them have succeeded.
      type: object
      required: [name, reads, tasks, weight]
      properties:
        name: {$ref: '#/components/schemas/Name'}
        tasks: {type: integer, format: int32}
        weight: {type: number}
        reads: {$ref: '#/components/schemas/StageReads'}
    StageReads:
      description: Whose outputs a task is given, of the stage before.
      type: string
      enum: [all, same]
    Subject:
      description: A member.
      type: object
      required: [name]
      properties:
        name: {$ref: '#/components/schemas/Name'}
    Submission:
      description: The budget is spread over the deadline. With inputs, the job waits for them to be put.
      type: object
      required: [deadline_seconds, has_inputs, job]
      properties:
        token: {$ref: '#/components/schemas/Token'}
        job: {$ref: '#/components/schemas/JobSpec'}
        deadline_seconds: {type: number}
        has_inputs: {type: boolean}
        queue: {$ref: '#/components/schemas/Placement'}
        guarantee: {$ref: '#/components/schemas/Guarantee'}
    Target:
      type: object
      required: [account]
      properties:
        account: {$ref: '#/components/schemas/Name'}
    TaskArray:
      description: Up to 100,000 indices, in rising spans.
      type: object
      required: [spans]
      properties:
        spans: {type: array, items: {$ref: '#/components/schemas/TaskArraySpan'}}
        max_running: {type: integer, format: int32}
    TaskArraySpan:
      description: From first, by steps, to last at most.
      type: object
      required: [first, last, step]
      properties:
        first: {type: integer, format: int32}
        last: {type: integer, format: int32}
        step: {type: integer, format: int32}
    TaskQuery:
      description: Asks for the tasks whose index, or for ended ones whose sequence, is above after.
      type: object
      required: [job, limit, selection]
      properties:
        job: {$ref: '#/components/schemas/JobId'}
        selection: {$ref: '#/components/schemas/TaskSelection'}
        after: {type: integer, format: int32}
        limit: {type: integer, format: int32}
    TaskSelection:
      description: Which tasks to list.
      type: string
      enum: [all, running, failed, ended]
    TaskStatus:
      description: One task.
      type: object
      required: [failures, index, state]
      properties:
        index: {type: integer, format: int32}
        state: {$ref: '#/components/schemas/TaskStatusState'}
        host: {$ref: '#/components/schemas/Name'}
        attempt: {type: integer, format: int64}
        failures: {type: integer, format: int32}
        exit_status: {type: integer, format: int32}
        reason: {type: string}
        ran_for_seconds: {type: number}
        sequence: {type: integer, format: int32}
    TaskStatusState:
      description: Where a task stands.
      type: string
      enum: [waiting, running, suspended, done, failed, cancelled]
    Tasks:
      description: A page that is not full is the last.
      type: object
      required: [tasks]
      properties:
        tasks: {type: array, items: {$ref: '#/components/schemas/TaskStatus'}}
    Token:
      description: What 'tycoon token create' prints is tycoon-token1- and then this, in unpadded base64url.
      type: object
      required: [broker, payer, receipt, terms]
      properties:
        broker: {$ref: '#/components/schemas/Peer'}
        receipt: {$ref: '#/components/schemas/Receipt'}
        payer: {$ref: '#/components/schemas/Envelope'}
        terms: {$ref: '#/components/schemas/Envelope'}
    TokenTerms:
      description: Signed by the payer. The spender is a key's fingerprint; without one the token is a gift.
      type: object
      required: [broker, hold]
      properties:
        hold: {type: integer, format: int64}
        broker: {$ref: '#/components/schemas/Name'}
        spender: {$ref: '#/components/schemas/Digest'}
    UnusedToken:
      description: The receipt of the token's hold.
      type: object
      required: [receipt]
      properties:
        receipt: {$ref: '#/components/schemas/Receipt'}
    Unwanted:
      type: object
      required: [receipt]
      properties:
        receipt: {$ref: '#/components/schemas/Receipt'}
    UsageQuery:
      description: Asks for usage over whole days, from the day of `from` to that of `to`.
      type: object
      required: [by]
      properties:
        by: {type: array, items: {$ref: '#/components/schemas/Dimension'}}
        from: {type: string, format: date-time}
        to: {type: string, format: date-time}
    UsageReport:
      description: Rows, in order of period, project, user and host.
      type: object
      required: [rows]
      properties:
        rows: {type: array, items: {$ref: '#/components/schemas/UsageRow'}}
    UsageRow:
      description: What hosts charged and what was used of them.
      type: object
      required: [credits, used]
      properties:
        user: {$ref: '#/components/schemas/Name'}
        project: {$ref: '#/components/schemas/Name'}
        host: {$ref: '#/components/schemas/Name'}
        period: {type: string}
        credits: {$ref: '#/components/schemas/Credits'}
        used: {$ref: '#/components/schemas/Consumption'}
    Vacancy:
      description: What a host will still reserve.
      type: object
      required: [cores, longest_seconds, price]
      properties:
        cores: {type: number}
        price: {$ref: '#/components/schemas/Rate'}
        longest_seconds: {type: number}
    VerifyingKey:
      description: An Ed25519 or 2048-bit DSA SubjectPublicKeyInfo, in base64.
      type: string
    VmKey:
      description: A host's word for the ssh host key of a VM.
      type: object
      required: [account, host, key, owner]
      properties:
        host: {$ref: '#/components/schemas/Name'}
        owner: {$ref: '#/components/schemas/Name'}
        account: {$ref: '#/components/schemas/Name'}
        key: {$ref: '#/components/schemas/SshKey'}
    VmKind:
      description: How a VM is kept apart from its host.
      type: string
      enum: [lxc, qemu]
