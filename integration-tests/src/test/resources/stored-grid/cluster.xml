<?xml version="1.0" encoding="UTF-8" standalone="no"?><cache version="1.0" xsi:schemaLocation="http://geode.apache.org/schema/query-config-service http://geode.apache.org/schema/query-config-service/query-config-service-1.0.xsd http://geode.apache.org/schema/cache http://geode.apache.org/schema/cache/cache-1.0.xsd" xmlns="http://geode.apache.org/schema/cache" xmlns:query-config-service="http://geode.apache.org/schema/query-config-service" xmlns:xsi="http://www.w3.org/2001/XMLSchema-instance">
    <disk-store name="types" max-oplog-size="1">
        <disk-dirs>
            <disk-dir>${folder}/types</disk-dir>
        </disk-dirs>
    </disk-store>
    <disk-store name="data" max-oplog-size="1">
        <disk-dirs>
            <disk-dir>${folder}/data</disk-dir>
        </disk-dirs>
    </disk-store>
    <pdx persistent="true" disk-store-name="types"/>
    <region name="tickets" refid="PARTITION_PERSISTENT">
        <region-attributes data-policy="persistent-partition" disk-store-name="data">
            <partition-attributes total-num-buckets="3"/>
        </region-attributes>
    </region>
    <region name="copies" refid="REPLICATE_PERSISTENT">
        <region-attributes data-policy="persistent-replicate" disk-store-name="data" scope="distributed-ack"/>
    </region>
    <region name="sales" refid="PARTITION_PERSISTENT">
        <region-attributes data-policy="persistent-partition" disk-store-name="data" disk-synchronous="true">
            <partition-attributes redundant-copies="0" total-num-buckets="3">
                <partition-resolver>
                    <class-name>io.gridrdd.internal.server.geode.TableResolver</class-name>
                </partition-resolver>
            </partition-attributes>
            <cache-listener>
                <class-name>io.gridrdd.internal.server.geode.TableDefinition</class-name>
                <parameter name="definition">
                    <string>eyJ2ZXJzaW9uIjoxLCJpZCI6ImU5ZTlmOGI1LTdhOTUtNDEyMi04ZDllLTU5ZDYwNjgyYjdhYSIsInNjaGVtYSI6eyJ0eXBlIjoic3RydWN0IiwiZmllbGRzIjpbeyJuYW1lIjoic2hvcCIsInR5cGUiOiJzdHJpbmciLCJudWxsYWJsZSI6dHJ1ZSwibWV0YWRhdGEiOnt9fSx7Im5hbWUiOiJpZCIsInR5cGUiOiJpbnRlZ2VyIiwibnVsbGFibGUiOnRydWUsIm1ldGFkYXRhIjp7fX0seyJuYW1lIjoidG90YWwiLCJ0eXBlIjoiZGVjaW1hbCg5LDIpIiwibnVsbGFibGUiOnRydWUsIm1ldGFkYXRhIjp7fX0seyJuYW1lIjoiYXQiLCJ0eXBlIjoidGltZXN0YW1wX250eiIsIm51bGxhYmxlIjp0cnVlLCJtZXRhZGF0YSI6e319LHsibmFtZSI6InRhZ3MiLCJ0eXBlIjp7InR5cGUiOiJhcnJheSIsImVsZW1lbnRUeXBlIjoic3RyaW5nIiwiY29udGFpbnNOdWxsIjp0cnVlfSwibnVsbGFibGUiOnRydWUsIm1ldGFkYXRhIjp7fX1dfSwia2V5IjpbInNob3AiLCJpZCJdLCJwYXJ0aXRpb25CeSI6WyJzaG9wIl0sInNpZGVzIjpbM10sIm9wdGlvbnMiOnsiYnVja2V0cyI6IjMiLCJkaXNrc3RvcmUiOiJkYXRhIiwicGFydGl0aW9uX2J5Ijoic2hvcCIsInBlcnNpc3RlbnQiOiJzeW5jIiwicHJpbWFyeS5rZXkuY29sdW1uLm5hbWUiOiJzaG9wLGlkIn19</string>
                </parameter>
            </cache-listener>
        </region-attributes>
    </region>
    <region name="visits" refid="PARTITION_PERSISTENT">
        <region-attributes data-policy="persistent-partition" disk-store-name="data" disk-synchronous="true">
            <partition-attributes redundant-copies="0" total-num-buckets="2">
                <partition-resolver>
                    <class-name>io.gridrdd.internal.server.geode.TableResolver</class-name>
                </partition-resolver>
            </partition-attributes>
            <cache-listener>
                <class-name>io.gridrdd.internal.server.geode.TableDefinition</class-name>
                <parameter name="definition">
                    <string>eyJ2ZXJzaW9uIjoyLCJpZCI6IjdlMDFlYzhhLTkwOTItNGFjYS04YTI0LWU1YjFlMGQ5YmVlNiIsInNjaGVtYSI6eyJ0eXBlIjoic3RydWN0IiwiZmllbGRzIjpbeyJuYW1lIjoicGF0aCIsInR5cGUiOiJzdHJpbmciLCJudWxsYWJsZSI6dHJ1ZSwibWV0YWRhdGEiOnt9fSx7Im5hbWUiOiJkYXkiLCJ0eXBlIjoiaW50ZWdlciIsIm51bGxhYmxlIjp0cnVlLCJtZXRhZGF0YSI6e319XX0sImtleSI6W10sInBhcnRpdGlvbkJ5IjpbImRheSJdLCJzaWRlcyI6WzJdLCJvcHRpb25zIjp7ImJ1Y2tldHMiOiIyIiwiZGlza3N0b3JlIjoiZGF0YSIsInBhcnRpdGlvbmVkLmJ5IjoiZGF5IiwicGVyc2lzdGVudCI6InN5bmMifSwiZmllbGRzIjp7InBhdGgiOiJwYWdlIn0sImRyb3BwZWRGaWVsZHMiOlsianVuayJdfQ</string>
                </parameter>
            </cache-listener>
        </region-attributes>
    </region>
    <region name="trades" refid="PARTITION_PERSISTENT">
        <region-attributes data-policy="persistent-partition" disk-store-name="data" disk-synchronous="true">
            <partition-attributes redundant-copies="0" total-num-buckets="2">
                <partition-resolver>
                    <class-name>io.gridrdd.internal.server.geode.TableResolver</class-name>
                </partition-resolver>
            </partition-attributes>
            <cache-listener>
                <class-name>io.gridrdd.internal.server.geode.TableDefinition</class-name>
                <parameter name="definition">
                    <string>eyJ2ZXJzaW9uIjozLCJpZCI6IjU4ZTViYTNkLTg0NWItNGFlNS1iOTRkLTBmNjI3MmVmOTExYyIsInNjaGVtYSI6eyJ0eXBlIjoic3RydWN0IiwiZmllbGRzIjpbeyJuYW1lIjoiaWQiLCJ0eXBlIjoibG9uZyIsIm51bGxhYmxlIjp0cnVlLCJtZXRhZGF0YSI6e319LHsibmFtZSI6InN5bWJvbCIsInR5cGUiOiJzdHJpbmciLCJudWxsYWJsZSI6dHJ1ZSwibWV0YWRhdGEiOnt9fV19LCJrZXkiOltdLCJwYXJ0aXRpb25CeSI6W10sInNpZGVzIjpbXSwib3B0aW9ucyI6eyJidWNrZXRzIjoiMiIsImRpc2tzdG9yZSI6ImRhdGEiLCJwZXJzaXN0ZW50Ijoic3luYyIsInByb3ZpZGVyIjoiY29sdW1uIn19</string>
                </parameter>
            </cache-listener>
        </region-attributes>
    </region>
    <region name="logins" refid="PARTITION_PERSISTENT">
        <region-attributes data-policy="persistent-partition" disk-store-name="data" disk-synchronous="true" statistics-enabled="true">
            <entry-time-to-live>
                <expiration-attributes action="invalidate" timeout="0">
                    <custom-expiry>
                        <class-name>io.gridrdd.internal.server.geode.RowExpiry</class-name>
                    </custom-expiry>
                </expiration-attributes>
            </entry-time-to-live>
            <partition-attributes redundant-copies="0" total-num-buckets="2"/>
            <cache-listener>
                <class-name>io.gridrdd.internal.server.geode.TableDefinition</class-name>
                <parameter name="definition">
                    <string>eyJ2ZXJzaW9uIjoxLCJpZCI6IjNiMDM4Mzg5LThmODItNGRjYS04MWZiLWQyZjQyMjQ2NGRiZSIsInNjaGVtYSI6eyJ0eXBlIjoic3RydWN0IiwiZmllbGRzIjpbeyJuYW1lIjoiaWQiLCJ0eXBlIjoibG9uZyIsIm51bGxhYmxlIjp0cnVlLCJtZXRhZGF0YSI6e319XX0sImtleSI6WyJpZCJdLCJwYXJ0aXRpb25CeSI6WyJpZCJdLCJzaWRlcyI6WzJdLCJvcHRpb25zIjp7ImJ1Y2tldHMiOiIyIiwiZGlza3N0b3JlIjoiZGF0YSIsImV4cGlyZSI6InBlciByb3ciLCJwZXJzaXN0ZW50Ijoic3luYyIsInByaW1hcnkua2V5LmNvbHVtbi5uYW1lIjoiaWQifX0</string>
                </parameter>
            </cache-listener>
        </region-attributes>
    </region>
    <region name="gridrdd_metadata" refid="REPLICATE">
        <region-attributes data-policy="replicate" scope="distributed-ack">
            <cache-listener>
                <class-name>io.gridrdd.internal.server.geode.TableDefinition</class-name>
                <parameter name="definition">
                    <string>eyJlbnRyaWVzIjp7IkVYVEVSTkFMX1RBQkxFIjp7Ii9zZWF0cyI6eyJvcHRpb24ucmVnaW9uLnBhdGgiOiJ0aWNrZXRzIiwic2NoZW1hIjoie1widHlwZVwiOlwic3RydWN0XCIsXCJmaWVsZHNcIjpbe1wibmFtZVwiOlwibnVtYmVyXCIsXCJ0eXBlXCI6XCJpbnRlZ2VyXCIsXCJudWxsYWJsZVwiOnRydWUsXCJtZXRhZGF0YVwiOnt9fV19In19LCJGVU5DVElPTiI6eyIvdHdpY2UiOnsiY2xhc3MiOiJpby5ncmlkcmRkLml0LmNvbXBhdGliaWxpdHkuRWFybGllclJlbGVhc2VKb2IkVHdpY2UiLCJyZXR1cm5zIjoiXCJzdHJpbmdcIiJ9fSwiTkFNRVNQQUNFIjp7Ii9zaG9wIjp7Im93bmVyIjoicm9vdCJ9fSwiVklFVyI6eyIvZG91YmxlZCI6eyJjYXRhbG9nIjoiZ3JpZCIsImNvbHVtbnMiOiJbXCJ0ZXh0XCJdIiwicXVlcnkiOiJzZWxlY3QgZ3JpZC50d2ljZShuYW1lKSB0ZXh0IGZyb20gZ3JpZC5zaG9wLml0ZW1zIiwicXVlcnlDb2x1bW5zIjoiW1widGV4dFwiXSIsInNjb3BlIjoiW1wic3BhcmtfY2F0YWxvZ1wiLFwiZGVmYXVsdFwiXSJ9fX0sInN0b3JlVmVyc2lvbiI6MX0</string>
                </parameter>
            </cache-listener>
        </region-attributes>
    </region>
    <region name="shop" refid="REPLICATE">
        <region-attributes data-policy="replicate" scope="distributed-ack"/>
        <region name="items" refid="PARTITION_PERSISTENT">
            <region-attributes data-policy="persistent-partition" disk-store-name="data" disk-synchronous="true">
                <partition-attributes redundant-copies="0" total-num-buckets="2"/>
                <cache-listener>
                    <class-name>io.gridrdd.internal.server.geode.TableDefinition</class-name>
                    <parameter name="definition">
                        <string>eyJ2ZXJzaW9uIjoxLCJpZCI6IjBhOTkxYTkzLWVkOTMtNDIwNi1iMjRhLTA3MjEwMTM0YjhjMSIsInNjaGVtYSI6eyJ0eXBlIjoic3RydWN0IiwiZmllbGRzIjpbeyJuYW1lIjoiaWQiLCJ0eXBlIjoiaW50ZWdlciIsIm51bGxhYmxlIjp0cnVlLCJtZXRhZGF0YSI6e319LHsibmFtZSI6Im5hbWUiLCJ0eXBlIjoic3RyaW5nIiwibnVsbGFibGUiOnRydWUsIm1ldGFkYXRhIjp7fX1dfSwia2V5IjpbImlkIl0sInBhcnRpdGlvbkJ5IjpbImlkIl0sInNpZGVzIjpbMl0sIm9wdGlvbnMiOnsiYnVja2V0cyI6IjIiLCJkaXNrc3RvcmUiOiJkYXRhIiwicGVyc2lzdGVudCI6InN5bmMiLCJwcmltYXJ5LmtleS5jb2x1bW4ubmFtZSI6ImlkIn19</string>
                    </parameter>
                </cache-listener>
            </region-attributes>
        </region>
    </region>
</cache>
