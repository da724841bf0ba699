import { wordsOf } from "../../../core/text.ts";

/** The actions of this version in Alibaba's TypeScript SDK. */
export const published = wordsOf(`
  AccessKeyGet AddMyGroupInstances CreateAlarm CreateHybridDoubleWrite CreateMonitoringTemplate CreateMyGroups
  CreateTask DeleteAlarm DeleteCustomMetric DeleteHybridDoubleWrite DeleteMetricRuleTargets DeleteMetricRules
  DeleteMyGroupInstances DeleteMyGroups DeleteTasks DescribeAlarmHistory DescribeAlarms DescribeAlarmsForResources
  DescribeAlertHistoryList DescribeContact DescribeHybridDoubleWrite DescribeISPAreaCity DescribeMetricRuleList
  DescribeTaskDetail DescribeTasks DisableAlarm EnableAlarm GetContacts GetLineSplitResult GetLogColumnTranslateResult
  GetMonitoringTemplate GetMyGroups ListAlarm ListAlarmHistory ListContactGroup ListEventRules ListMyGroupInstances
  ListMyGroups ModifyTask NodeList NodeProcessCreate NodeProcesses NodeStatusList NodeUninstall PutCustomMetric
  PutEvent PutEventRule PutEventTargets PutMetricRuleTargets PutResourceMetricRule QueryCustomMetricList
  QueryMetricData QueryMetricLast QueryMetricList QueryMetricMeta QueryMetricTop QueryProjectMeta
  QueryStaticsAvailability QueryStaticsResponseTime QuerySystemEventCount QuerySystemEventDemo QueryTaskConfig
  QueryTaskMonitorData TaskConfigList UpdateAlarm UpdateMonitoringTemplate
`);
